"use strict";

const FORECAST = rows(DATA.forecast);

// The season of the lowest minimum, in the first year.
function lowestSeason() {
  const medians = where(FORECAST, { extreme: "min", poe: 50, scenario: "central", method: DATA.simulation });
  const firsts = distinct(medians, "season").map((season) => where(medians, { season })[0]);
  return firsts.sort((one, other) => one.demand_mw - other.demand_mw)[0]?.season;
}

function chooseTable() {
  const tables = [...document.querySelectorAll("[data-extreme]")].map((element) => ({ element, ...element.dataset }));
  choose("annual", tables, { extreme: "max", season: DATA.season }, (shown) => {
    for (const table of tables) table.element.hidden = !shown.includes(table);
  });
}

function drawSteps() {
  const wanted = { method: DATA.headline_method, scenario: "central", extreme: "max", season: DATA.season, poe: 10, season_year: null };
  const all = rows(DATA.steps);
  choose("steps", FORECAST, wanted, ([forecast], chosen) => {
    const steps = where(all, chosen);
    const changes = [...pluck(steps, "change_mw"), forecast.demand_mw];
    const measure = changes.map((_, index) => (index && index < steps.length ? "relative" : "absolute"));
    const levels = steps.map((_, index) => changes.slice(0, index + 1).reduce((sum, change) => sum + change));
    const [low, high] = [Math.min(0, ...levels), Math.max(0, ...levels)];
    draw("steps", [{
      type: "waterfall", orientation: "h", measure, x: changes, y: [...steps.map((row) => title(row.step)), "Forecast"],
      text: changes.map((change, index) => (measure[index] === "relative" && change > 0 ? "+" : "") + change.toFixed(2).replace("-", "−")),
      textposition: "outside", cliponaxis: false, hoverinfo: "skip", connector: { line: { color: COLOUR.grey, width: 1 } },
      increasing: { marker: { color: COLOUR.orange } }, decreasing: { marker: { color: COLOUR.sky } }, totals: { marker: { color: COLOUR.blue } },
    }], {
      margin: { l: 10, r: 10, t: 10, b: 10 },
      xaxis: axis("Demand (MW)", { range: [low && low - 0.12 * (high - low), high + 0.12 * (high - low)] }),
      yaxis: { type: "category", autorange: "reversed", automargin: true, ticklabelstandoff: 6 },
    });
  });
}

function drawDay(extreme, season) {
  const id = `${extreme}-day`;
  choose(id, where(rows(DATA.profiles), { extreme }), { season, scenario: "central" }, (shown) => {
    const traces = distinct(shown, "season_year").map((season_year, later) => {
      const day = where(shown, { season_year });
      return series(day, "period", "demand_mw", {
        name: `${season_year}, POE50`, x: day.map((row) => row.period / 2), hovertemplate: "%{y:,.2f} MW",
        line: later ? { color: COLOUR.blue, width: 2.5 } : { color: COLOUR.ink, width: 1.5, dash: "dot" },
      });
    });
    draw(id, traces, {
      hovermode: "x", showlegend: true,
      xaxis: axis("Local time (hours)", { range: [0, 24], dtick: 3 }), yaxis: axis("Demand (MW)", { rangemode: "tozero" }),
    });
  });
}

function drawWeather() {
  const [days, fits] = [DATA.weather_days, DATA.weather_fits].map(rows);
  const groups = [
    ["Fitted days", (why) => why === null, { color: COLOUR.blue, size: 7 }],
    ["Excluded: mild", (why) => why === "mild", { color: COLOUR.sky, symbol: "circle-open", size: 7 }],
    ["Excluded: weekend or holiday", (why) => ["weekend", "holiday", "christmas"].includes(why), { color: COLOUR.grey, symbol: "square-open", size: 6 }],
    ["Excluded: unusual or unusable", () => true, { color: COLOUR.red, symbol: "x", size: 8 }],
  ];
  const groupOf = (day) => groups.findIndex(([, takes]) => takes(day.exclusion));
  choose("weather", days, { season: DATA.season, season_year: null }, (shown, chosen) => {
    const traces = groups.map(([name, , marker], index) => {
      const own = shown.filter((day) => groupOf(day) === index);
      return series(own, "max_temperature_c", "demand_mw", {
        name, marker, mode: "markers", hovertemplate: "%{text}<br>%{x} °C, %{y:,.2f} MW<extra></extra>",
        text: own.map((day) => `${day.local_date.slice(0, 10)} ${words(day.exclusion ?? "")}`),
      });
    });
    const lines = where(fits, chosen).map((fit) => ({
      name: `Fit: ${fit.slope_mw_per_c.toFixed(2)} MW per °C, R² ${fit.weather_r_squared.toFixed(2)}`,
      mode: "lines", line: { color: COLOUR.ink, width: 2 }, hoverinfo: "skip",
      x: [fit.low_c, fit.high_c], y: [fit.low_c, fit.high_c].map((at) => fit.intercept_mw + fit.slope_mw_per_c * at),
    }));
    draw("weather", [...traces, ...lines], {
      showlegend: true, xaxis: axis("Daily maximum temperature (°C)"), yaxis: axis("Daily maximum underlying demand (MW)"),
    });
  });
}

// Each day is a stroke from its least to its most, so a missing day is a gap.
function strokes(days, low, high, more) {
  const drawn = days.filter((day) => low(day) !== null && high(day) !== null);
  return {
    type: "scatter", mode: "lines", hovertemplate: "%{x|%Y-%m-%d}: %{y:,.2f} MW", ...more,
    x: drawn.flatMap((day) => [day.local_date, day.local_date, null]), y: drawn.flatMap((day) => [low(day), high(day), null]),
  };
}

function drawTrace() {
  const [days, marks] = [DATA.trace, DATA.marks].map(rows);
  if (!days.length) return;
  const clean = days.filter((day) => day.cleaned_max_mw !== null);
  const changed = days.filter((day) => day.recorded_max_mw !== null || day.recorded_min_mw !== null);
  const [low, high] = [Math.min(0, ...pluck(clean, "cleaned_min_mw")), Math.max(0.001, ...pluck(clean, "cleaned_max_mw"))];
  const groups = [
    ["Lasting change", (mark) => mark.action === "restated" || /step|transfer|block|commission|retire/.test(mark.kind), COLOUR.red, "diamond"],
    ["Switching or outage", (mark) => /switching|outage|interruption/.test(mark.kind), COLOUR.green, "triangle-down"],
    ["Bad or missing readings", () => true, COLOUR.grey, "square"],
  ];
  const groupOf = (mark) => groups.findIndex(([, takes]) => takes(mark));
  const flags = groups.map(([name, , color, symbol], index) => {
    const own = marks.filter((mark) => groupOf(mark) === index);
    return {
      name, mode: "markers", marker: { color, symbol, size: [10, 7, 4][index] }, yaxis: "y2",
      x: pluck(own, "starts_at"), y: own.map(() => -index), hovertemplate: "%{text}<extra></extra>",
      text: own.map((mark) => `${title(mark.kind)}, ${words(mark.action)}${mark.size_mw === null ? "" : `: ${mark.size_mw.toFixed(1)} MW`}<br>${mark.starts_at} to ${mark.ends_at}`),
    };
  });
  draw("trace", [
    strokes(changed, (day) => day.recorded_min_mw ?? day.cleaned_min_mw, (day) => day.recorded_max_mw ?? day.cleaned_max_mw,
      { name: "Recorded", line: { color: COLOUR.orange, width: 1 } }),
    strokes(clean, (day) => day.cleaned_min_mw, (day) => day.cleaned_max_mw, { name: "Cleaned", line: { color: COLOUR.blue, width: 1 } }),
    ...flags,
  ], {
    showlegend: true, margin: { l: 10, r: 10, t: 6, b: 10 },
    xaxis: axis("Day", { type: "date", range: [days[0].local_date, days.at(-1).local_date] }),
    yaxis: axis("Each day's range (MW)", { domain: [0, 0.86], range: [low - 0.05 * (high - low), high + 0.3 * (high - low)] }),
    yaxis2: { domain: [0.87, 1], range: [-2.5, 0.6], visible: false, fixedrange: true },
    shapes: marks.filter((mark) => groupOf(mark) === 0).map((mark) => ({
      type: "line", x0: mark.starts_at, x1: mark.starts_at, yref: "paper", y0: 0, y1: 0.97, line: { color: COLOUR.red, width: 1, dash: "dot" },
    })),
  });
}

drawOutlook({ extreme: "max", season: DATA.season, scenario: "central" });
chooseTable();
drawSteps();
drawDay("max", DATA.season);
drawDay("min", lowestSeason());
drawWeather();
drawTrace();
