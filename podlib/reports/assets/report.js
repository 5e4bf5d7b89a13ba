// Draws each figure of a report, from the JSON that stands inside it.
(() => {
  const PLOTLY_CONFIG = {
    responsive: true,
    displaylogo: false,
    // The buttons are listed one by one, so that none that points at Plotly's cloud can appear.
    modeBarButtons: [["zoom2d", "pan2d", "resetScale2d", "toImage"]],
  };

  // Tells the page which reading was clicked, so that it can offer to exclude it.
  function announcePick(click) {
    const reading = click.points[0].customdata;
    if (reading) {
      document.dispatchEvent(new CustomEvent("reading-picked", { detail: reading }));
    }
  }

  function drawWithLayout(plot, figure, layout) {
    // Plotly writes into the layout that it is given, and the axis switch needs each layout again.
    return Plotly.react(plot, figure.data, structuredClone(layout), PLOTLY_CONFIG);
  }

  function draw(plot, figure) {
    // The element has its `on` only once Plotly has drawn in it.
    drawWithLayout(plot, figure, figure.layout).then(() => plot.on("plotly_click", announcePick));

    const axisSwitch = plot.parentElement.querySelector(".switch input");
    if (axisSwitch) {
      axisSwitch.addEventListener("change", () => {
        const layout = axisSwitch.checked ? figure.other : figure.layout;
        drawWithLayout(plot, figure, layout);
      });
    }
  }

  function drawVisible() {
    for (const source of document.querySelectorAll(".plot > script")) {
      const plot = source.parentElement;
      // A plot in a folded section has no width yet. It is drawn when the section opens.
      if (plot.closest("details:not([open])")) {
        continue;
      }
      const figure = JSON.parse(source.textContent);
      // Without its JSON, the plot is not found and drawn a second time.
      source.remove();
      draw(plot, figure);
    }
  }

  function unfoldForPrint() {
    for (const section of document.querySelectorAll(".report details")) {
      section.open = true;
    }
    drawVisible();
  }

  // The event "toggle" does not bubble, so it is caught on its way down.
  document.addEventListener("toggle", drawVisible, { capture: true });
  window.addEventListener("beforeprint", unfoldForPrint);
  drawVisible();
})();
