"""Lays marts.annual_tables out with years across, for the report and the workbook alike."""

from dataclasses import dataclass, field
from typing import Any

PAST_YEARS = 5


@dataclass
class Line:
    asset_id: str
    name: str
    unit: str
    values: dict[int, float] = field(default_factory=dict)
    exceeded: set[int] = field(default_factory=set)

    @property
    def decimals(self) -> int:
        largest = max(map(abs, self.values.values()))
        return 0 if self.unit == "%" or largest >= 1000 else 2 if 0 < largest < 10 else 1


@dataclass(frozen=True)
class AnnualTable:
    season: str
    extreme: str
    years: list[int]
    first_forecast_year: int
    lines: list[Line]
    labels: dict[int, str]
    """By year. A season that spans New Year names both years, unless an asset's region differs from another's."""

    @property
    def title(self) -> str:
        return f"{self.season.title()} {self.extreme}imum"


def lay_out(rows: list[dict[str, Any]]) -> list[AnnualTable]:
    """A table for each season's maximum and minimum that is forecast. Rows come in their lines' order."""
    tables = []
    for extreme in ("max", "min"):
        for season in ("summer", "winter", "autumn", "spring"):
            own = [row for row in rows if (row["extreme"], row["season"]) == (extreme, season)]
            if forecast_years := [row["season_year"] for row in own if row["line_order"]]:
                first = min(forecast_years)
                shown = [row for row in own if row["season_year"] >= first - PAST_YEARS]
                years = sorted({row["season_year"] for row in shown})
                tables.append(AnnualTable(season, extreme, years, first, _lines(shown), _labels(shown)))
    return tables


def _lines(rows: list[dict[str, Any]]) -> list[Line]:
    lines: dict[tuple[str, int], Line] = {}
    for row in rows:
        line = lines.setdefault((row["asset_id"], row["line_order"]), Line(row["asset_id"], row["line"], row["unit"]))
        line.values[row["season_year"]] = row["value"]
        if row["is_exceeded"]:
            line.exceeded.add(row["season_year"])
    return list(lines.values())


def _labels(rows: list[dict[str, Any]]) -> dict[int, str]:
    labels: dict[int, str] = {}
    for row in rows:
        year = row["season_year"]
        label = row.get("season_label", str(year))  # a release of format 1 has none
        labels[year] = label if labels.get(year, label) == label else str(year)
    return labels
