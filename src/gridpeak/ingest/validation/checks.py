"""What is expected of each input kind, and what a breach means."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import great_expectations.expectations as gxe

from gridpeak.contract.kind import Column, Kind
from gridpeak.contract.kinds import PREDISPATCH_KINDS

SERIES_IDS = {
    "demand": "asset_id",
    "weather": "station_id",
    "embedded_generation": "generator_id",
    "industrial_loads": "load_id",
}
SIZES = {"pv_capacity": "capacity_mw", "ratings": "normal_mva"}
MOST_TIMES_DEMAND = {"capacity_mw": 30, "normal_mva": 600}
"""Of an asset's mean demand. Beyond these, the figure is likelier to be in kW or kVA."""
MIN_COVERAGE = 0.8
MAX_INTERVAL_YEARS, MAX_DAILY_YEARS = 50, 200


@dataclass(frozen=True)
class Check:
    name: str
    expectation: Any
    cause: str
    """A format string over the failing row's columns."""
    remedy: str
    finding: tuple[str, str] | None = None
    """The kind and action of the finding that a breach makes. Without one, a breach stops the run."""
    stops_above_share: float = 1
    """A finding in more than this share of a file's rows is a fault of the whole file."""
    suggestions: tuple[str, ...] = field(default=())

    @property
    def column(self) -> str | None:
        return getattr(self.expectation, "column", None)


def row_checks(kind: Kind, known_assets: tuple[str, ...]) -> list[Check]:
    """Checks on the landed rows."""
    checks = [check for column in kind.columns for check in _column_checks(kind, column)]
    checks += [_reference(kind, column, known_assets) for column in kind.columns if column.names_an_asset]
    if kind.key:
        checks.append(_unique(kind.key))
    return [*([_FAHRENHEIT] if kind.name == "weather" else []), *checks, *_OWN_CHECKS.get(kind.name, [])]


def coverage_checks(id_column: str) -> list[Check]:
    """Checks on a summary with one row for each asset's, station's or meter's record."""
    return [
        Check(
            "coverage",
            gxe.ExpectColumnValuesToBeBetween(column="coverage", min_value=MIN_COVERAGE),
            f"{{{id_column}}} has readings on {{coverage:.0%}} of the days from {{starts_at:%Y-%m-%d}} "
            "to {ends_at:%Y-%m-%d}",
            "Add the missing files if there are any.",
            finding=("low_coverage", "kept"),
        )
    ]


def presence_check(kind: Kind) -> Check:
    """On a summary with one row for the kind."""
    return Check(
        "has_rows",
        gxe.ExpectColumnValuesToBeBetween(column="rows", min_value=1),
        f"there are no {kind.name} readings",
        f"Put {kind.name} files here; docs/reference/inputs.md has the layouts.",
    )


def span_check(kind: Kind) -> Check:
    """On a summary with one row for the kind. One mistyped year would stretch every half-hourly table to reach it."""
    years = MAX_INTERVAL_YEARS if "interval_end" in kind.schema.names else MAX_DAILY_YEARS
    return Check(
        "date_range",
        gxe.ExpectColumnValuesToBeBetween(column="years", max_value=years),
        f"{{day:%Y-%m-%d}} makes {kind.name} span {{years:.0f}} years, and the limit is {years}",
        "Correct the year, or leave out the oldest files.",
    )


def scale_check(column: str) -> Check:
    """On a summary with the largest figure of each metered asset, over its mean demand."""
    unit, small = ("MW", "kW") if column.endswith("_mw") else ("MVA", "kVA")
    return Check(
        f"{column}_in_scale",
        gxe.ExpectColumnValuesToBeBetween(column="times_demand", max_value=MOST_TIMES_DEMAND[column]),
        f"{{figure:,.0f}} {unit} cannot be the {column} of '{{asset_id}}', whose demand peaks at {{peak_mw:,.0f}} MW",
        f"If it is in {small}, give the file a rule under files in gridpeak.yml, with units: {{{column}: {small}}}.",
    )


def overlap_check() -> Check:
    """On a summary with one row for the workspace."""
    return Check(
        "covers_demand",
        gxe.ExpectColumnValuesToBeBetween(column="shared_days", min_value=1),
        "no temperature falls on a day that has demand",
        "Add temperatures for the years of the demand.",
    )


def _column_checks(kind: Kind, column: Column) -> Iterator[Check]:
    name = column.name
    if column.filled:
        yield Check(f"{name}_filled", gxe.ExpectColumnValuesToNotBeNull(column=name), f"{name} is blank", "Fill it in.")
    if column.choices:
        yield Check(
            f"{name}_known",
            gxe.ExpectColumnValuesToBeInSet(column=name, value_set=list(column.choices)),
            f"{name} '{{{name}}}' is not known",
            f"Use one of {', '.join(column.choices)}." + (_other_regions(kind) if column.type == "region" else ""),
            suggestions=column.choices,
        )
    if column.limits:
        low, high = column.limits
        yield Check(
            f"{name}_in_range",
            gxe.ExpectColumnValuesToBeBetween(column=name, min_value=low, max_value=high),
            f"{name} {{{name}:g}} is outside {low:.10g} to {high:.10g}",
            "Check the value and its unit.",
            finding=("out_of_range", "set_aside") if kind.measured else None,
            stops_above_share=0.5,
        )


def _other_regions(kind: Kind) -> str:
    if kind.name in PREDISPATCH_KINDS:
        return " The five-minute forecast follows AEMO's specification, which covers only that market's regions."
    return " Declare any other under regions in gridpeak.yml."


def _reference(kind: Kind, column: Column, known_assets: tuple[str, ...]) -> Check:
    name, cause = column.name, "is in neither assets nor demand"
    finding = ("unknown_asset", "ignored") if kind.name in _MAY_NAME_OTHER_ASSETS else None
    if kind.name == "demand":
        cause, finding = "is not in assets, so it has no parent or coordinates", ("unregistered_asset", "kept")
    return Check(
        f"{name}_is_an_asset",
        gxe.ExpectColumnValuesToBeInSet(column=name, value_set=list(known_assets) or [""]),
        f"{name} '{{{name}}}' {cause}",
        "Correct the name, or add it to assets.",
        finding=finding,
        suggestions=known_assets,
    )


def _unique(key: tuple[str, ...]) -> Check:
    expectation = (
        gxe.ExpectCompoundColumnsToBeUnique(column_list=list(key))
        if len(key) > 1
        else gxe.ExpectColumnValuesToBeUnique(column=key[0])
    )
    return Check("unique_key", expectation, f"another row has the same {', '.join(key)}", "Keep one of them.")


def _ordered(name: str, later: str, earlier: str, finding: tuple[str, str] | None = None) -> Check:
    expectation = gxe.ExpectColumnPairValuesAToBeGreaterThanB(
        column_A=later, column_B=earlier, or_equal=True, ignore_row_if="either_value_is_missing"
    )
    cause = f"{later} {{{later}}} is less than {earlier} {{{earlier}}}"
    return Check(name, expectation, cause, "Check whether the two are swapped.", finding, stops_above_share=0.5)


def _never(name: str, cause: str, remedy: str) -> Check:
    """On a column of `gridpeak.ingest.validation.derived`."""
    return Check(name, gxe.ExpectColumnValuesToBeInSet(column=name, value_set=[False]), cause, remedy)


# These often come as one table for a wider network than the workspace holds.
_MAY_NAME_OTHER_ASSETS = (
    "pv_capacity",
    "pv_trace",
    "postcode_meters",
    "customers",
    "customer_connections",
    "area_shares",
    "annual_drivers",
    "electric_vehicles",
    "gas_connections",
    "batteries",
    "population",
    "daily_drivers",
    "third_party_forecast",
    "ratings",
    "outage_rates",
    "upgrade_costs",
)

_FAHRENHEIT = _never(
    "fahrenheit",
    "the temperatures of {station_id} seem to be in Fahrenheit, as most of a month's are too high for Celsius",
    "To say so, add a rule under files in gridpeak.yml: "
    "{match: weather, units: {max_temperature_c: F, min_temperature_c: F, temperature_c: F}}.",
)
_OUT_OF_REGION = _never(
    "out_of_region",
    "latitude {latitude} and longitude {longitude} are on the far side of the world from the region",
    "Latitudes are negative in the south, and longitudes in the west. If they are right, correct the region.",
)

_OWN_CHECKS = {
    "weather_stations": [_OUT_OF_REGION],
    "weather": [
        _ordered("max_above_min", "max_temperature_c", "min_temperature_c", ("max_below_min", "set_aside")),
        _never("undated", "the row has no date or observed_at for its values", "Fill it in."),
    ],
    "assets": [
        _ordered("retired_after_commissioned", "retired_on", "commissioned_on"),
        _never("own_ancestor", "'{asset_id}' is above itself through parent_id", "Break the loop."),
        _never("no_region", "'{asset_id}' has no region", "Give it a region_id, or set region in gridpeak.yml."),
        _never("other_region", "'{asset_id}' is not in its parent's region", "Correct region_id or parent_id."),
        _OUT_OF_REGION,
        _never("mesh_is_an_asset", "mesh_id '{mesh_id}' is also an asset's id", "Give the mesh its own name."),
        _never("mesh_split", "the assets of mesh '{mesh_id}' differ in parent or region", "Give them the same."),
    ],
    "pv_capacity": [_never("unplaced", "the row needs one of asset_id and postcode", "Fill in just one.")],
    "load_changes": [
        _ordered("ends_after_start", "ends_on", "starts_on"),
        _never("transfer_to_itself", "'{asset_id}' transfers load to itself", "Correct from_asset_id."),
        _never(
            "too_likely",
            "the probabilities of the alternatives in '{alternative_group}' add up to more than 1",
            "Give each its own chance of being the one that goes ahead.",
        ),
    ],
    "customer_connections": [_ordered("ends_after_start", "disconnected_on", "connected_on")],
    "ratings": [_ordered("normal_above_n_minus_1", "normal_mva", "n_minus_1_mva")],
    "school_holidays": [_ordered("ends_after_start", "ends_on", "starts_on")],
    "ev_charging_shares": [
        _never("not_whole", "the shares of its class and scenario in {year} do not add up to 1", "List every profile.")
    ],
    "dispatch": [_never("off_the_interval", "{interval_end} is not the end of a five-minute interval", "Correct it.")],
    "half_hour_forecast": [_never("off_the_interval", "{interval_end} is not the end of a half-hour", "Correct it.")],
    "overrides": [
        _ordered("ends_after_start", "ends_on", "starts_on"),
        _never("unfit_value", "{override} takes {expected}, not {value!r}", "Correct the value."),
        _never("unfit_dates", "exclude_dates needs starts_on, and no other override takes dates", "Correct the dates."),
        _never("two_verdicts", "another row rules on the same finding", "Keep one."),
    ],
    "energy_efficiency": [
        _never("unknown_class", "no row of customers has the class '{customer_class}'", "Add it, or leave it blank.")
    ],
}
