// What every chart shares. Colours are Okabe and Ito's, and no series differs from another by colour alone.
"use strict";

const DATA = JSON.parse(document.getElementById("data").textContent);
const COLOUR = {
  ink: "#1c2733", grey: "#8a96a1", blue: "#0072b2", sky: "#56b4e9", green: "#009e73",
  orange: "#e69f00", red: "#d55e00",
};
const SEASONS = ["summer", "autumn", "winter", "spring"];

// Unpacks a table of report/data.py. Times are written without a zone, so the reader's own does not move them.
function rows(table) {
  const result = [];
  for (const [name, column] of Object.entries(table)) {
    let minutes = 0;
    column.values.forEach((value, index) => {
      if (column.is_time) value = new Date((minutes += value) * 60000).toISOString().slice(0, 16).replace("T", " ");
      else if (value !== null && column.texts) value = column.texts[value];
      else if (value !== null && column.scale) value /= column.scale;
      (result[index] ??= {})[name] = value;
    });
  }
  return result;
}

const pluck = (list, name) => list.map((row) => row[name]);
const distinct = (list, name) => [...new Set(pluck(list, name))];
const where = (list, wanted) => list.filter((row) => Object.keys(wanted).every((key) => row[key] === wanted[key]));
const words = (name) => String(name).replace("half_hourly", "half-hourly").replace(/(^|_)pv\b/, "$1PV").replace("poe", "POE").replaceAll("_", " ");
const title = (name) => words(name).replace(/^./, (letter) => letter.toUpperCase());
const faded = (colour, alpha) => `rgba(${[1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16))},${alpha})`;
// Plotly reads tags in its labels.
const asText = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

function axis(text, more = {}) {
  return { title: { text, standoff: 8, font: { size: 12.5 } }, ticklabelstandoff: 3, gridcolor: "#edf0f3", zerolinecolor: COLOUR.grey, automargin: true, ...more };
}

function series(list, x, y, more) {
  return { type: "scatter", mode: "lines", x: pluck(list, x), y: pluck(list, y), ...more };
}

// Two traces, the second filled down to the first.
function band(x, low, high, colour, more = {}) {
  const edge = { type: "scatter", mode: "lines", x, line: { width: 0 }, hoverinfo: "skip", ...more };
  return [{ ...edge, y: low, showlegend: false }, { ...edge, y: high, fill: "tonexty", fillcolor: colour }];
}

function draw(id, traces, layout) {
  const shared = {
    font: { family: getComputedStyle(document.body).fontFamily, size: 12, color: COLOUR.ink },
    margin: { l: 10, r: 10, t: 28, b: 10 },
    legend: { orientation: "h", yref: "container", y: 0, yanchor: "bottom", x: 0, traceorder: "normal" },
    hovermode: "closest",
    hoverlabel: { namelength: -1 },
  };
  const config = { responsive: true, displaylogo: false, modeBarButtons: [["toImage", "resetScale2d"]] };
  return Plotly.react(id, traces, { ...shared, ...layout }, config);
}

const LABELS = {
  extreme: (value) => `${title(value)}imum`,
  poe: (value) => `POE${value}`,
  scenario: (value) => `${title(value)} scenario`,
  asset_id: String,
  region_id: String,
};

// A list for each key of `wanted`, offering what the earlier keys leave of `list`. `show` gets the chosen rows.
function choose(id, list, wanted, show) {
  const box = document.getElementById(`${id}-controls`);
  if (!box || !list.length) return;
  const chosen = {};
  let left = list;
  const selects = Object.keys(wanted).flatMap((key) => {
    const values = key === "season" ? SEASONS.filter((season) => left.some((row) => row.season === season)) : distinct(left, key);
    chosen[key] = values.includes(wanted[key]) ? wanted[key] : values[key === "season_year" ? values.length - 1 : 0];
    left = where(left, { [key]: chosen[key] });
    const select = document.createElement("select");
    select.name = key;
    select.ariaLabel = title(key);
    for (const value of values) select.add(new Option((LABELS[key] ?? title)(value), value, false, value === chosen[key]));
    select.onchange = () => {
      choose(id, list, { ...chosen, [key]: values[select.selectedIndex] }, show);
      box.querySelector(`[name=${key}]`).focus();
    };
    return values.length > 1 || !["scenario", "region_id"].includes(key) ? [select] : [];
  });
  box.replaceChildren(...selects);
  show(left, chosen);
}

// Paper is narrower than a screen, and does not wait for a chart to be redrawn; a view box lets it shrink.
addEventListener("beforeprint", () => {
  for (const svg of document.querySelectorAll(".chart svg.main-svg")) {
    svg.setAttribute("viewBox", `0 0 ${svg.getAttribute("width")} ${svg.getAttribute("height")}`);
  }
});
addEventListener("afterprint", () => {
  for (const svg of document.querySelectorAll(".chart svg.main-svg")) svg.removeAttribute("viewBox");
});
