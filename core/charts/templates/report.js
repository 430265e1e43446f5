const PAGE = 985; // px: A4 within its margins, less a little for the printer's rounding

// The main chart gives way first, then the type. Only then do the last warnings go overleaf.
function fit(front) {
  const chart = front.querySelector(".chart"), overleaf = front.nextElementSibling, more = front.querySelector(".more");
  const excess = () => front.offsetHeight - PAGE, warnings = [...front.querySelectorAll(".warning:not(.more)")];
  const usual = chart ? chart.offsetHeight : 0, give = chart ? Math.max(usual - chart.dataset.least, 0) : 0;
  front.classList.toggle("crowded", excess() > give);
  for (let moved = 1; excess() > give && warnings.length > 1; moved++) {
    overleaf.querySelector("h2").after(warnings.pop());
    overleaf.hidden = more.hidden = false;
    more.textContent = moved > 1 ? `${moved} more warnings follow on the next page.` : "One more warning follows on the next page.";
  }
  if (chart) chart.style.height = `${usual - Math.min(Math.max(excess(), 0), give)}px`;
}

document.querySelectorAll(".front").forEach(fit);
for (const place of document.querySelectorAll(".chart")) {
  const { data, layout } = JSON.parse(place.nextElementSibling.textContent);
  const plain = { gridcolor: "#e3e5ea" };
  const template = { layout: { xaxis: plain, yaxis: plain, font: { family: "Arial, sans-serif", size: 11 } } };
  Plotly.newPlot(place, data, { ...layout, template, height: place.offsetHeight }, { displayModeBar: false });
}
