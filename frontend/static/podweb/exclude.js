// Collects the readings that are clicked in a report's plots, and takes them to the form that excludes them.
(() => {
  const bar = document.querySelector("form.picked");
  const picked = new Set();

  function show() {
    bar.hidden = !picked.size;
    bar.querySelector("span").textContent = `Picked to exclude: ${[...picked].map((key) => `site ${key}`).join(", ")}`;
    for (const field of bar.querySelectorAll("input")) field.remove();
    for (const value of picked) {
      bar.append(Object.assign(document.createElement("input"), { type: "hidden", name: "exclude", value }));
    }
    for (const plot of document.querySelectorAll(".js-plotly-plot")) {
      const marked = (keys) => keys?.flatMap((key, index) => (picked.has(key) ? [index] : [])) ?? null;
      Plotly.restyle(plot, { selectedpoints: plot.data.map((trace) => marked(trace.customdata)) });
    }
  }

  document.addEventListener("reading-picked", ({ detail: key }) => {
    if (!picked.delete(key)) picked.add(key);
    show();
  });
  bar.addEventListener("reset", () => {
    picked.clear();
    show();
  });
  for (const caption of document.querySelectorAll(".figure.pickable figcaption")) {
    caption.append(" Click a reading to exclude it.");
  }
})();
