// Draws each figure of a report from the JSON inside it.
(() => {
  const config = {
    responsive: true,
    displaylogo: false,
    // Listed one by one, so that no button that points at Plotly's cloud can appear.
    modeBarButtons: [["zoom2d", "pan2d", "resetScale2d", "toImage"]],
  };

  function drawVisible() {
    for (const source of document.querySelectorAll(".plot > script")) {
      const plot = source.parentElement;
      // A plot in a folded section has no width yet.
      if (plot.closest("details:not([open])")) continue;
      const figure = JSON.parse(source.textContent);
      source.remove();
      // Plotly writes into the layout that it is given.
      const draw = (layout) => Plotly.react(plot, figure.data, structuredClone(layout), config);
      draw(figure.layout).then(() => {
        plot.on("plotly_click", ({ points: [point] }) => {
          const picked = new CustomEvent("reading-picked", { detail: point.customdata });
          if (point.customdata) document.dispatchEvent(picked);
        });
      });
      plot.parentElement.querySelector(".switch input")?.addEventListener("change", (event) => {
        draw(event.target.checked ? figure.other : figure.layout);
      });
    }
  }

  document.addEventListener("toggle", drawVisible, true);
  window.addEventListener("beforeprint", () => {
    for (const section of document.querySelectorAll(".report details")) section.open = true;
    drawVisible();
  });
  drawVisible();
})();
