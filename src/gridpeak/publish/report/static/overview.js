"use strict";

function drawMap() {
  const places = DATA.places;
  if (!places.length) return;
  const largest = Math.max(1e-6, ...pluck(places, "peak_mw"));
  const widest = places.length > 200 ? 6 : places.length > 20 ? 11 : 22;
  const traces = mapClasses(places).filter((one) => one.members.length).map(({ name, members, color, symbol }) =>
    series(members, "longitude", "latitude", {
      name, mode: places.length > 20 ? "markers" : "markers+text", customdata: pluck(members, "page"),
      text: members.map((one) => asText(one.asset_id)), textfont: { size: 11 }, cliponaxis: false,
      textposition: members.map((one) => (places.indexOf(one) % 2 ? "bottom center" : "top center")),
      hovertemplate: "%{hovertext}",
      hovertext: members.map((one) => asText(one.asset_id) + (one.peak_mw === null ? "" : `<br>${one.peak_mw.toFixed(1)} MW`)),
      marker: {
        color, symbol, opacity: 0.85, line: { color: "#fff", width: 1 },
        size: members.map((one) => 6 + widest * Math.sqrt(Math.max(one.peak_mw, 0) / largest)),
      },
    }));
  draw("map", traces.reverse(), {
    margin: { l: 10, r: 10, t: 6, b: 10 },
    legend: { orientation: "h", yref: "container", y: 0, yanchor: "bottom", x: 0, itemsizing: "constant", traceorder: "reversed" },
    showlegend: true,
    xaxis: axis("Longitude (°)"),
    yaxis: axis("Latitude (°)", { scaleanchor: "x", scaleratio: 1 / Math.cos((places[0].latitude * Math.PI) / 180) }),
  }).then((map) => map.on("plotly_click", ({ points }) => location.assign(points[0].customdata)));
}

// By constraint year where there are ratings, and otherwise by growth. A place is in the first class that takes it.
function mapClasses(places) {
  const soon = Math.min(...DATA.forecast.season_year.values) + 5;
  const tests = places.some((one) => one.has_rating)
    ? {
      [`Constrained by ${soon}`]: (one) => one.constraint_year && one.constraint_year <= soon,
      Later: (one) => one.constraint_year,
      "Within ratings": (one) => one.has_rating,
      "No rating": () => true,
    }
    : {
      "Grows over 1% a year": (one) => one.growth > 0.01,
      "Grows slower": (one) => one.growth > 0,
      "Flat or falling": (one) => one.growth !== null,
      "No trend": () => true,
    };
  const styles = [[COLOUR.red, "triangle-up"], [COLOUR.orange, "diamond"], [COLOUR.blue, "circle"], [COLOUR.grey, "square"]];
  const classOf = (one) => Object.values(tests).findIndex((test) => test(one));
  return Object.keys(tests).map((name, index) => ({
    name, color: styles[index][0], symbol: styles[index][1], members: places.filter((one) => classOf(one) === index),
  }));
}

function enableSearch(table) {
  const box = document.querySelector("[name=q]");
  const all = [...table.tBodies[0].rows];
  const section = document.getElementById("assets");
  const search = () => {
    const text = box.value.trim().toLowerCase();
    for (const row of all) row.hidden = ![0, 2].some((cell) => row.cells[cell].textContent.toLowerCase().includes(text));
    const found = all.filter((row) => !row.hidden);
    document.getElementById("matches").textContent = `${found.length} of ${all.length} match by name or supplier.`;
    document.querySelector("main").classList.toggle("searching", text !== "");
    return found;
  };
  box.oninput = search;
  box.form.onsubmit = (event) => {
    event.preventDefault();
    const found = search();
    if (found.length === 1) found[0].querySelector("a").click();
    else section.scrollIntoView();
  };
  box.value = new URLSearchParams(location.search).get("q") ?? "";
  if (box.value) search();
}

// Blanks go last either way.
function enableSorting(table) {
  const headings = [...table.tHead.rows[0].cells];
  headings.forEach((heading, index) => {
    heading.tabIndex = 0;
    heading.onkeydown = (event) => event.key === "Enter" && heading.click();
    heading.onclick = () => {
      const sign = heading.ariaSort === "ascending" ? -1 : 1;
      for (const other of headings) other.ariaSort = null;
      heading.ariaSort = sign > 0 ? "ascending" : "descending";
      const text = (row) => row.cells[index].textContent;
      const number = (row) => parseFloat(text(row).replaceAll(",", "").replace("−", "-"));
      const order = heading.matches(".n") ? (a, b) => number(a) - number(b) : (a, b) => text(a).localeCompare(text(b));
      table.tBodies[0].append(...[...table.tBodies[0].rows].sort((a, b) => !text(a) - !text(b) || sign * order(a, b) || 0));
    };
  });
}

drawOutlook({ asset_id: DATA.outlooks[0], extreme: "max", season: "summer", scenario: "central" });
drawMap();
enableSearch(document.querySelector("table.sortable"));
enableSorting(document.querySelector("table.sortable"));
