"use strict";

const LINES = {
  actual: { color: COLOUR.ink, width: 2 },
  adaptive: { color: COLOUR.blue, width: 2.5 },
  specification: { color: COLOUR.orange, width: 2, dash: "dash" },
  interpolation: { color: COLOUR.green, width: 2, dash: "dot" },
};
const ERRORS = rows(DATA.errors);

function byMethod(list, x, y) {
  return distinct(list, "method").map((method) =>
    series(where(list, { method }), x, y, { name: title(method), line: LINES[method], hovertemplate: "%{y:,.1f} MW" }));
}

choose("run", rows(DATA.run), { region_id: null }, (run, chosen) => {
  const banded = run.filter((row) => row.low_mw !== null);
  const likely = band(pluck(banded, "interval_end"), pluck(banded, "low_mw"), pluck(banded, "high_mw"), faded(COLOUR.blue, 0.2), { name: "80% band" });
  draw("run", [...likely, ...byMethod(run, "interval_end", "demand_mw")], {
    hovermode: "x", xaxis: axis("End of interval (market time)", { type: "date" }), yaxis: axis(`${chosen.region_id} total demand (MW)`, { tickformat: "," }),
  });
  const errors = where(ERRORS, chosen).map((row) => ({ ...row, minutes: 5 * (row.interval_number - 1) }));
  draw("errors", byMethod(errors, "minutes", "error_mw"), {
    hovermode: "x", xaxis: axis("After the first interval (minutes)", { dtick: 5, range: [0, 60] }),
    yaxis: axis("Mean absolute error (MW)", { rangemode: "tozero" }),
  });
  const last = where(errors, { method: "adaptive" }).at(-1);
  document.getElementById("coverage").textContent = last
    ? `${last.minutes} minutes ahead, the 80% band held ${(100 * last.band_coverage).toFixed(0)}% of ${last.runs.toLocaleString("en-AU")} outcomes.`
    : "No run has been scored yet. Later runs, or gridpeak predispatch --replay, will fill this in.";
});
