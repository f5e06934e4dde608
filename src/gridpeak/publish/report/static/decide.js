// Turns the decisions made on the assets' pages into rows of overrides.csv. Nothing leaves the browser but that file.
"use strict";

const STORE = `gridpeak ${new URL("..", location).href} ${DATA.release}`;
let decided = {};

// A browser may refuse storage to a page from disk. The decisions then last as long as the page.
function load() {
  try {
    decided = JSON.parse(localStorage.getItem(STORE)) ?? {};
  } catch {}
}

function save() {
  try {
    localStorage.setItem(STORE, JSON.stringify(decided));
  } catch {}
}

const keyOf = (select) => JSON.stringify([DATA.asset_id, select.dataset.question]);
const reasonBox = (select) => select.closest("tr").querySelector("input");

// An apostrophe keeps a spreadsheet from running the text as a formula, and gridpeak drops it again.
const cell = (text) => `"${text.trim().replace(/^[-=+@]/, "'$&").replaceAll('"', '""')}"`;

function show(selects) {
  for (const select of selects) {
    const row = decided[keyOf(select)];
    select.selectedIndex = Math.max([...select.options].findIndex((one) => row && one.dataset.override === row.override && one.value === row.value), 0);
    if (row && reasonBox(select).value !== row.reason) reasonBox(select).value = row.reason;
  }
  const all = Object.values(decided);
  const unexplained = distinct(all.filter((row) => !row.reason.trim()), "asset_id");
  document.getElementById("download").disabled = !all.length || unexplained.length > 0;
  document.getElementById("pending").textContent = unexplained.length
    ? `A decision needs a reason at ${unexplained.join(", ")}.`
    : `${all.length} decision${all.length === 1 ? "" : "s"} to download.`;
}

function download() {
  const columns = ["asset_id", "override", "value", "season", "starts_on", "ends_on", "reason"];
  const lines = Object.values(decided).map((row) => columns.map((name) => (row[name] ? cell(row[name]) : "")).join());
  const link = document.createElement("a");
  link.href = `data:text/csv;charset=utf-8,${encodeURIComponent(`\ufeff${[columns.join(), ...lines].join("\r\n")}\r\n`)}`;
  link.download = `overrides-on-release-${DATA.release}.csv`;
  link.click();
}

function enableDecisions() {
  if (!document.getElementById("decide")) return;
  const selects = [...document.querySelectorAll("select[data-question]")];
  const change = (update) => () => {
    load(); // another tab may have added to them
    update();
    save();
    show(selects);
  };
  for (const select of selects) {
    select.onchange = reasonBox(select).oninput = change(() => {
      const [{ dataset, value }] = select.selectedOptions;
      if (value) decided[keyOf(select)] = { asset_id: DATA.asset_id, override: dataset.override, value, reason: reasonBox(select).value };
      else delete decided[keyOf(select)];
    });
  }
  document.getElementById("forget").onclick = change(() => {
    decided = {};
    for (const select of selects) reasonBox(select).value = "";
  });
  document.getElementById("download").onclick = () => {
    load();
    download();
  };
  load();
  show(selects);
}

enableDecisions();
