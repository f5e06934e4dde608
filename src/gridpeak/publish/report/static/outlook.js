// History running into the POE fan, with the methods side by side on one scale.
"use strict";

const RATING_LINES = {
  normal: { name: "Normal rating", dash: "solid" },
  n_minus_1: { name: "N-1 rating", dash: "dash" },
  reverse: { name: "Reverse rating", dash: "dash" },
};
const YEAR_AND_MW = "%{x}: %{y:,.2f} MW";

function drawOutlook(wanted) {
  const [forecast, history, ratings] = [DATA.forecast, DATA.history, DATA.ratings].map(rows);
  choose("outlook", forecast, wanted, (shown, { scenario, extreme, ...of }) => {
    const past = where(history, { ...of, extreme });
    const limits = where(ratings, of).filter((row) => (row.rating === "reverse") === (extreme === "min"));
    const methods = distinct(shown, "method");
    const years = [...pluck(past, "season_year"), ...pluck(shown, "season_year")];
    const layout = { annotations: [], yaxis: axis(`${title(extreme)}imum demand (MW)`, { range: extent(shown, past, limits) }) };
    const traces = methods.flatMap((method, index) => {
      const suffix = index ? index + 1 : "";
      const domain = [index / methods.length + 0.012, (index + 1) / methods.length - 0.012];
      const range = [Math.min(...years) - 0.7, Math.max(...years) + 0.7];
      layout[`xaxis${suffix}`] = axis(`${title(of.season)} ending in (year)`, {
        domain, range, tickformat: "d", ...(range[1] - range[0] < 9 && { dtick: 1 }),
      });
      layout.annotations.push({
        text: `<b>${title(method)}</b>`, font: { size: 13 }, showarrow: false,
        xref: "paper", x: (domain[0] + domain[1]) / 2, xanchor: "center", yref: "paper", y: 1, yanchor: "bottom",
      });
      const panel = [...pastTraces(past), ...fanTraces(where(shown, { method })), ...ratingTraces(limits)];
      return panel.map((trace) => ({
        ...trace, xaxis: `x${suffix}`, legendgroup: trace.name, showlegend: !index && trace.showlegend !== false,
      }));
    });
    draw("outlook", traces, layout);
  });
}

// A recorded scale error would flatten everything else, so it may run off the chart.
function extent(forecast, past, limits) {
  const sound = [
    ...pluck(forecast, "demand_mw"), ...pluck(past, "cleaned_mw"), ...pluck(past, "normalised_mw"), ...pluck(limits, "rating_mw"),
  ].filter((value) => value !== null);
  const reach = Math.max(...sound.map(Math.abs)) / 2;
  const [least, most] = [Math.min(...sound) - 2 * reach, Math.max(...sound) + reach];
  const all = [...sound, ...pluck(past, "recorded_mw").filter((value) => value > least && value < most)];
  const [low, high] = [Math.min(...all), Math.max(...all)];
  const span = Math.max(high - low, 0.4 * reach, 0.01); // at least a fifth of the level, so that noise looks like noise
  const floor = high - 1.25 * span;
  return [low >= 0 ? Math.max(floor, 0) : floor, high + 0.08 * span];
}

function pastTraces(past) {
  const styles = {
    recorded_mw: { name: "Recorded", mode: "markers", marker: { color: COLOUR.grey, symbol: "circle-open", size: 8 } },
    cleaned_mw: { name: "Cleaned", mode: "markers", marker: { color: COLOUR.ink, size: 5 } },
    normalised_mw: { name: "Normalised POE50", line: { color: COLOUR.orange, width: 2 } },
  };
  return Object.entries(styles)
    .filter(([column]) => past.some((row) => row[column] !== null))
    .map(([column, style]) => series(past, "season_year", column, { ...style, hovertemplate: YEAR_AND_MW }));
}

function fanTraces(forecast) {
  const poes = distinct(forecast, "poe");
  const [severe, mild] = [poes[0], poes.at(-1)].map((poe) => where(forecast, { poe }));
  const name = `POE${poes[0]} to POE${poes.at(-1)}`;
  return [
    ...band(pluck(mild, "season_year"), pluck(mild, "demand_mw"), pluck(severe, "demand_mw"), faded(COLOUR.blue, 0.2), { name }),
    ...poes.map((poe) => series(where(forecast, { poe }), "season_year", "demand_mw", {
      name: `POE${poe}`, showlegend: poe === 50, line: { color: COLOUR.blue, width: poe === 50 ? 2.5 : 0.7 }, hovertemplate: YEAR_AND_MW,
    })),
  ];
}

function ratingTraces(limits) {
  return distinct(limits, "rating").map((rating) => {
    const own = where(limits, { rating });
    return series(own, "season_year", "rating_mw", {
      name: RATING_LINES[rating].name, line: { color: COLOUR.red, width: 1.5, shape: "hvh", dash: RATING_LINES[rating].dash },
      customdata: pluck(own, "rating_mva"), hovertemplate: `${YEAR_AND_MW} (%{customdata} MVA)`,
    });
  });
}
