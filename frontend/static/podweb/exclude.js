// Collects the readings that are clicked in a report's plots, and takes them to the form that excludes them.
// The function keeps these names apart from those of the page's other scripts.
(() => {
  const bar = document.querySelector("form.picked");
  const picked = new Set();

  function showInBar() {
    bar.hidden = picked.size === 0;
    const names = [...picked].map((key) => `site ${key}`).join(", ");
    bar.querySelector("span").textContent = `Picked to exclude: ${names}`;

    for (const field of bar.querySelectorAll("input")) field.remove();
    for (const key of picked) {
      const field = document.createElement("input");
      field.type = "hidden";
      field.name = "exclude";
      field.value = key;
      bar.append(field);
    }
  }

  // A trace of readings has their keys as its customdata. Any other trace, such as a curve, has no selection.
  function pickedPoints(trace) {
    if (!trace.customdata) return null;
    const indexes = [];
    trace.customdata.forEach((key, index) => {
      if (picked.has(key)) indexes.push(index);
    });
    return indexes;
  }

  function show() {
    showInBar();
    for (const plot of document.querySelectorAll(".js-plotly-plot")) {
      Plotly.restyle(plot, { selectedpoints: plot.data.map(pickedPoints) });
    }
  }

  document.addEventListener("reading-picked", (event) => {
    const key = event.detail;
    if (picked.has(key)) {
      picked.delete(key);
    } else {
      picked.add(key);
    }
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
