"""An Excel workbook laid out like an annual planning report's tables."""

from itertools import groupby
from pathlib import Path
from typing import Any

import xlsxwriter

from gridpeak.publish.annual_tables import AnnualTable, lay_out
from gridpeak.publish.export.planning_tables import AssetTable, limitations, tables_by_asset
from gridpeak.publish.results import Results
from gridpeak.storage import atomic_write

_HEADING = {"bold": True, "font_color": "white", "bg_color": "#1C2733", "valign": "vcenter", "text_wrap": True}
_EXCEEDED = {"bold": True, "font_color": "#B34700", "bg_color": "#FDF0E3"}
_FIRST_ROW = 3
_LISTS = {
    "Constraints": """
        select asset_id as Asset, replace(asset_type, '_', ' ') as Type, parent_id as "Supplied by",
            region_id as Region, replace(headline_method, '_', ' ') as Method, constraint_year as "First constraint",
            normal_exceeded_year as "Exceeds normal", n_minus_1_exceeded_year as "Exceeds N-1",
            reverse_exceeded_year as "Exceeds reverse", reverse_flow_year as "First reverse flow",
            coalesce(rated_to_year::varchar, 'no rating') as "Checked at least to"
        from marts.dim_asset order by constraint_year, asset_id
    """,
    "Not forecast": """
        select asset_id as Asset, replace(method, '_', ' ') as Method,
            string_agg(season, ', ' order by season) as Seasons, reason as Reason
        from marts.asset_status where status != 'forecast' group by all order by all
    """,
    "Overrides": """
        select asset_id as Asset, replace(override, '_', ' ') as Override, season as Season,
            coalesce(value, concat_ws(' to ', starts_on, ends_on)) as Decision, reason as Reason
        from marts.overrides where status = 'applied' order by all
    """,
    "Assumptions": """
        select asset_id as Asset, replace(string_agg(distinct method, ', ' order by method), '_', ' ') as Methods,
            detail as Assumption
        from marts.forecast_assumptions where topic != 'override' group by all order by all
    """,
}
_CASE = """
    select max(poe) filter (rating = 'normal') as normal, max(poe) filter (rating = 'n_minus_1') as n_minus_1
    from whole.planning.headline_cases
"""
_NOTES = (
    "Forecasts are of each asset's own extreme (non-coincident), in the central scenario but under Scenarios.",
    "A season is named for the year in which it ends.",
    "POE10 is expected to be exceeded one year in ten: upwards for a maximum, and downwards for a minimum.",
    "Maxima are by the method shown under Constraints. Minima, hours and energy are simulated, by it if it can.",
    "Time above 95% of peak is of the POE50 peak, averaged over all outcomes. It rises as the forecast's bands widen.",
    "Actuals are as metered, after bad readings and temporary switching are removed.",
    "Shaded figures exceed a rating. Costs are undiscounted, but for the value of deferral.",
    "The sheets from Forecasts to Limitations have an asset to a row. Autumn and spring appear where they are at risk.",
)


def write_workbook(results: Results, file: Path, release: int) -> None:
    """Write a release's results as an Excel workbook."""
    file.parent.mkdir(parents=True, exist_ok=True)
    tables = lay_out(results.rows("from marts.annual_tables order by lower(asset_id), asset_id, line_order"))
    lists = {name: results.rows(query) for name, query in _LISTS.items()}
    as_text = {"strings_to_formulas": False, "strings_to_urls": False}
    with atomic_write.aside(file).open("wb") as opened, xlsxwriter.Workbook(opened, as_text) as workbook:
        book = _Book(workbook)
        book.add_about(results, release)
        book.add_list("Constraints", lists.pop("Constraints"))
        for table in tables:
            book.add_annual(table)
        for by_asset in tables_by_asset(results):
            book.add_by_asset(by_asset)
        book.add_list("Limitations", limitations(results))
        for name, rows in lists.items():
            book.add_list(name, rows)
    atomic_write.move_into_place(atomic_write.aside(file), file)


class _Book:
    def __init__(self, workbook: Any) -> None:
        self._workbook = workbook
        self._formats: dict[str, Any] = {}

    def add_about(self, results: Results, release: int) -> None:
        [run] = results.rows("from marts.run_info")
        lines = [f"Release {release}, with data to {run['data_ends_on']}, by gridpeak {run['product_version']}.", ""]
        [case] = results.rows(_CASE)
        lines += [*_NOTES, f"Constraints are at POE{case['n_minus_1']} for N-1, and POE{case['normal']} otherwise."]
        if results.withheld:
            lines.append(f"Confidential assets left out: {len(results.withheld)}.")
        if results.is_internal:
            lines.append("Not for publication: this workbook includes confidential assets.")
        sheet = self._sheet("About", "Demand forecasts")
        sheet.set_column(0, 0, 110)
        sheet.write_column(2, 0, lines)

    def add_list(self, name: str, rows: list[dict[str, Any]]) -> None:
        if not rows:
            return
        sheet = self._sheet(name, name)
        self._head(sheet, list(rows[0]), len(rows), 1)
        for column, heading in enumerate(rows[0]):
            width = max(len(str(row[heading] or "")) for row in rows)
            sheet.set_column(column, column, min(max(width + 2, 13), 90))
            for number, row in enumerate(rows, start=_FIRST_ROW):
                self._put(sheet, number, column, row[heading], text_wrap=width > 88, valign="top", align="left")

    def add_annual(self, table: AnnualTable) -> None:
        sheet = self._sheet(table.title, f"{table.title} demand")
        self._head(sheet, ["Asset", "Measure", "Unit", *map(str, table.years)], len(table.lines), 3)
        sheet.set_column(0, 0, min(max(len(line.asset_id) for line in table.lines) + 3, 45))
        sheet.set_column(1, 1, 34)
        sheet.set_column(2, 2 + len(table.years), 9.5)
        for year, label in ((table.years[0], "Actual"), (table.first_forecast_year, "Forecast")):
            self._put(sheet, _FIRST_ROW - 2, 3 + table.years.index(year), label, italic=True, align="right")
        row = _FIRST_ROW
        for _, lines in groupby(table.lines, lambda line: line.asset_id):
            for position, line in enumerate(lines):
                rule = {} if position else {"top": 1}
                # The name is on every row, so that filtering works.
                name: dict[str, Any] = {"font_color": "#8A96A1"} if position else {"bold": True}
                self._put(sheet, row, 0, line.asset_id, **rule, **name)
                self._put(sheet, row, 1, line.name, **rule)
                self._put(sheet, row, 2, line.unit, **rule)
                digits = f"#,##0.{'0' * line.decimals}".rstrip(".")
                for column, year in enumerate(table.years, start=3):
                    shade = _EXCEEDED if year in line.exceeded else {}
                    self._put(sheet, row, column, line.values.get(year), num_format=digits, **rule, **shade)
                row += 1

    def add_by_asset(self, table: AssetTable) -> None:
        sheet = self._sheet(table.title, table.title)
        self._head(sheet, ["Asset", *(str(year) for _, year in table.columns)], len(table.cells), 1)
        sheet.set_column(0, 0, min(max(map(len, table.cells)) + 3, 45))
        sheet.set_column(1, len(table.columns), 8.5)
        firsts = {block: number for number, (block, _) in reversed(list(enumerate(table.columns, start=1)))}
        for block, column in firsts.items():
            self._put(sheet, _FIRST_ROW - 2, column, block, bold=True, left=1)
        for row, (asset, cells) in enumerate(table.cells.items(), start=_FIRST_ROW):
            self._put(sheet, row, 0, asset)
            for column, key in enumerate(table.columns, start=1):
                value, is_exceeded = cells.get(key, (None, False))
                style = (_EXCEEDED if is_exceeded else {}) | {"left": int(firsts[key[0]] == column)}
                self._put(sheet, row, column, value, num_format="#,##0.0", **style)

    def _sheet(self, name: str, title: str) -> Any:
        sheet = self._workbook.add_worksheet(name)
        sheet.hide_gridlines(2)
        sheet.set_landscape()
        sheet.set_paper(9)
        sheet.fit_to_pages(1, 0)
        sheet.set_footer("&L&A&R&P of &N")
        self._put(sheet, 0, 0, title, bold=True, font_size=15)
        return sheet

    def _head(self, sheet: Any, headings: list[str], rows: int, frozen: int) -> None:
        for column, heading in enumerate(headings):
            self._put(
                sheet, _FIRST_ROW - 1, column, heading, align="right" if heading.isdigit() else "left", **_HEADING
            )
        sheet.set_row(_FIRST_ROW - 1, 32)
        sheet.freeze_panes(_FIRST_ROW, frozen)
        sheet.repeat_rows(_FIRST_ROW - 1)
        filtered = sum(not heading.isdigit() for heading in headings)
        sheet.autofilter(_FIRST_ROW - 1, 0, _FIRST_ROW - 1 + rows, filtered - 1)

    def _put(self, sheet: Any, row: int, column: int, value: Any, **style: Any) -> None:
        if (key := repr(style)) not in self._formats:
            self._formats[key] = self._workbook.add_format(style)
        write = sheet.write_string if isinstance(value, str) else sheet.write  # `write` would run '{=1+1}'
        write(row, column, value, self._formats[key])
