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
      Plotly.newPlot(plot, figure.data, figure.layout, config);
    }
  }

  document.addEventListener("toggle", drawVisible, true);
  window.addEventListener("beforeprint", () => {
    for (const section of document.querySelectorAll(".report details")) section.open = true;
    drawVisible();
  });
  drawVisible();
})();
