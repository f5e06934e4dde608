// An asset's headroom, its scenarios side by side, and why its forecast changed.
"use strict";

const megawatts = (value) => `${value.toFixed(1).replace("-", "−")} MW`;

// `years` are one scenario's rows of marts.headroom.
function answer(years, kind, mw, from) {
  const ahead = years.filter((row) => row.season_year >= from && row[`${kind}_with_suppliers_mw`] !== null);
  if (!ahead.length) return `Neither it nor an asset above it has a ${kind === "load" ? "normal or N-1" : "reverse"} rating.`;
  const room = (row) => row[`${kind}_with_suppliers_mw`];
  const short = ahead.find((row) => room(row) < mw);
  const least = ahead.reduce((one, other) => (room(other) < room(one) ? other : one));
  const unrated = ahead[0][`${kind}_mw`] === null ? " It has no such rating of its own." : "";
  if (!short) return `Yes, to ${ahead.at(-1).season_year}. The least room is ${megawatts(room(least))}, at ${least[`${kind}_limited_by`]} in ${least.season_year}.${unrated}`;
  const left = room(short) < 0 ? `is already ${megawatts(-room(short))} over` : `has room for ${megawatts(room(short))}`;
  return `${short === ahead[0] ? "No." : `Only until ${short.season_year - 1}.`} In ${short.season_year}, ${short[`${kind}_limited_by`]} ${left}.${unrated}`;
}

function drawHeadroom() {
  const form = document.getElementById("ask");
  choose("headroom", rows(DATA.headroom), { scenario: "central" }, (years) => {
    const lines = [
      ["load_mw", "New load", COLOUR.blue, "solid"],
      ["load_with_suppliers_mw", "New load, with its suppliers", COLOUR.blue, "dot"],
      ["generation_mw", "New generation", COLOUR.orange, "dash"],
      ["generation_with_suppliers_mw", "New generation, with its suppliers", COLOUR.orange, "dot"],
      ["generation_before_reverse_flow_mw", "Generation before reverse flow", COLOUR.grey, "dashdot"],
    ].filter(([column]) => years.some((row) => row[column] !== null && (!column.includes("_with") || row[column] !== row[column.replace("_with_suppliers", "")])));
    draw("headroom", lines.map(([column, name, color, dash]) => series(years, "season_year", column, { name, line: { color, dash }, hovertemplate: YEAR_AND_MW })), {
      showlegend: true, xaxis: axis("Year ending in (year)", { tickformat: "d" }), yaxis: axis("Headroom (MW)", { rangemode: "tozero" }),
    });
    const { mw, kind, year } = form.elements;
    if (!year.length) for (const row of years) year.add(new Option(row.season_year));
    form.oninput = () => (document.getElementById("answer").textContent = answer(years, kind.value, Number(mw.value), Number(year.value)));
    form.onsubmit = (event) => event.preventDefault();
    form.oninput();
  });
}

function drawScenarios() {
  const colours = [COLOUR.blue, COLOUR.green, COLOUR.ink, COLOUR.sky, COLOUR.grey, COLOUR.orange];
  const dashes = ["solid", "dash", "dot", "dashdot", "longdash"];
  choose("by-scenario", where(FORECAST, { method: DATA.headline_method }), { extreme: "max", season: DATA.season, poe: 50 }, (shown, { season, extreme }) => {
    const names = distinct(shown, "scenario").sort((one, other) => (other === "central") - (one === "central"));
    const limits = where(rows(DATA.ratings), { season }).filter((row) => (row.rating === "reverse") === (extreme === "min") && row.season_year >= shown[0].season_year);
    const traces = names.map((scenario, index) => series(where(shown, { scenario }), "season_year", "demand_mw", {
      name: asText(title(scenario)), hovertemplate: YEAR_AND_MW,
      line: { color: colours[index % colours.length], dash: dashes[index % dashes.length], width: 2 },
    }));
    draw("by-scenario", [...traces, ...ratingTraces(limits)], {
      showlegend: true, xaxis: axis(`${title(season)} ending in (year)`, { tickformat: "d" }), yaxis: axis(`${title(extreme)}imum demand (MW)`),
    });
  });
}

function drawMoves() {
  const moves = rows(DATA.moves);
  const fifth = distinct(where(moves, { season: DATA.season }), "season_year").slice(0, 5).at(-1);
  choose("moves", moves, { season: DATA.season, poe: 50, season_year: fifth }, ([move]) => {
    const causes = DATA.causes.filter((cause) => cause !== "other" || move.other_mw);
    const changes = [...causes.map((cause) => move[`${cause}_mw`]), move.change_mw];
    const reach = Math.max(0.01, ...changes.map(Math.abs));
    draw("moves", [{
      type: "bar", orientation: "h", x: changes,
      y: [...causes.map((cause) => (cause === "history" ? "New history" : title(cause))), `${move.earlier_mw.toFixed(2)} to ${move.later_mw.toFixed(2)} MW`],
      text: changes.map((change) => (change > 0 ? "+" : "") + change.toFixed(2).replace("-", "−")), textposition: "outside", cliponaxis: false, hoverinfo: "skip",
      marker: { color: changes.map((change, index) => (index === causes.length ? COLOUR.blue : change > 0 ? COLOUR.orange : COLOUR.sky)) },
    }], {
      margin: { l: 10, r: 10, t: 10, b: 10 },
      xaxis: axis("Change (MW)", { range: [-1.3 * reach, 1.3 * reach] }),
      yaxis: { type: "category", autorange: "reversed", automargin: true, ticklabelstandoff: 6 },
    });
  });
}

drawHeadroom();
drawScenarios();
drawMoves();
