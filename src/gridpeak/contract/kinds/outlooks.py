"""What others expect of the future."""

from gridpeak.contract.kind import Column, Kind
from gridpeak.contract.kinds.columns import (
    ASSET,
    MONTH,
    MW,
    POE,
    POSITIVE_MW,
    REGION,
    SCENARIO,
    SEASON,
    SEASON_YEAR,
    YEAR,
    YEARS,
)

PV_FORECAST = Kind(
    "pv_forecast",
    "The region's rooftop PV outlook. Best started no later than the last month of demand.",
    (
        REGION,
        MONTH,
        Column("capacity_mw", "number", "Rated capacity installed by then.", filled=True, limits=(0, 500_000)),
        SCENARIO,
    ),
    layouts=(("region_id", "month", "capacity_mw"),),
    key=("region_id", "month", "scenario"),
)

INDUSTRIAL_FORECAST = Kind(
    "industrial_forecast",
    "What a large customer will draw at its asset's peak. Each figure holds until the next.",
    (
        Column("load_id", "text", "The customer.", filled=True),
        ASSET,
        SEASON,
        SEASON_YEAR,
        Column("demand_mw", "number", "Its demand.", filled=True, limits=POSITIVE_MW),
        SCENARIO,
    ),
    layouts=(("load_id", "asset_id", "season", "season_year", "demand_mw"),),
    key=("load_id", "asset_id", "season", "season_year", "scenario"),
)

SYSTEM_FORECAST = Kind(
    "system_forecast",
    "The region's maximum demand, after rooftop PV and with industrial loads, to reconcile to.",
    (
        REGION,
        SEASON,
        SEASON_YEAR,
        POE,
        Column("demand_mw", "number", "Maximum demand.", filled=True, limits=(0.001, 100_000)),
        SCENARIO,
    ),
    layouts=(("region_id", "season", "season_year", "poe", "demand_mw"),),
    key=("region_id", "season", "season_year", "poe", "scenario"),
)

ENERGY_EFFICIENCY = Kind(
    "energy_efficiency",
    "The region's saving at peak, beyond what its history holds. Each figure holds until the next.",
    (
        REGION,
        SEASON,
        SEASON_YEAR,
        Column("saving_mw", "number", "Total saving by that season.", filled=True, limits=POSITIVE_MW),
        Column("customer_class", "label", "The class in customers that makes it; blank is all."),
        SCENARIO,
    ),
    layouts=(("region_id", "season", "season_year", "saving_mw"),),
    key=("region_id", "season", "season_year", "customer_class", "scenario"),
)

POPULATION = Kind(
    "population",
    "Past and projected population. An asset without its own takes the growth of the nearest asset above it.",
    (
        ASSET,
        Column("year", "integer", "Year; years between figures are interpolated.", filled=True, limits=YEARS),
        Column("population", "number", "People supplied.", filled=True, limits=(1, 1e8)),
        SCENARIO,
    ),
    layouts=(("asset_id", "year", "population"),),
    key=("asset_id", "year", "scenario"),
)

THIRD_PARTY_FORECAST = Kind(
    "third_party_forecast",
    "Someone else's forecast of maximum demand, to compare with.",
    (
        Column("source", "text", "Whose it is.", filled=True),
        ASSET,
        SEASON,
        SEASON_YEAR,
        POE,
        Column("demand_mw", "number", "Maximum demand.", filled=True, limits=MW),
        Column("basis", "label", "Blank is non_coincident.", choices=("non_coincident", "coincident")),
        SCENARIO,
    ),
    layouts=(("source", "asset_id", "season", "season_year", "poe", "demand_mw"),),
    key=("source", "asset_id", "season", "season_year", "poe", "basis", "scenario"),
)

DWELLINGS = Kind(
    "dwellings",
    "Projected dwellings in each statistical area, usually five-yearly. Beyond the ends, the nearest growth goes on.",
    (
        Column("area_id", "text", "The area.", filled=True),
        YEAR,
        Column("dwellings", "number", "How many.", filled=True, limits=(0, 1e8)),
        SCENARIO,
    ),
    layouts=(("area_id", "year", "dwellings"),),
    key=("area_id", "year", "scenario"),
)

AREA_SHARES = Kind(
    "area_shares",
    "How each area's dwellings divide among assets.",
    (
        Column("area_id", "text", "The area, as in dwellings.", filled=True),
        ASSET,
        Column("share", "number", "Share of the area's dwellings that the asset supplies.", filled=True, limits=(0, 1)),
    ),
    layouts=(("area_id", "asset_id", "share"),),
    key=("area_id", "asset_id"),
)

CUSTOMER_ADJUSTMENTS = Kind(
    "customer_adjustments",
    "The forecaster's changes to future customer numbers.",
    (
        ASSET,
        Column("month", "month", "The first month that has the change.", filled=True),
        Column("customer_class", "label", "As in customers.", filled=True),
        Column("change", "number", "Customers gained; negative if lost.", filled=True, limits=(-1e7, 1e7)),
        Column("reason", "text", "Why. It is published beside the result.", filled=True),
        Column("scenario", "label", "The one scenario that has the change; blank is all."),
    ),
    layouts=(("asset_id", "month", "customer_class", "change", "reason"),),
    key=("asset_id", "month", "customer_class", "reason", "scenario"),
)

ANNUAL_DRIVERS = Kind(
    "annual_drivers",
    "Past and projected series, such as state product or price, that may explain demand per customer.",
    (
        Column("driver_id", "label", "Its name.", filled=True),
        Column("asset_id", "text", "The asset and all below it; blank is every asset.", names_an_asset=True),
        Column(
            "year",
            "integer",
            "The year that the figure is for: to June in the south, and to December in the north.",
            filled=True,
            limits=YEARS,
        ),
        Column("value", "number", "In any unit.", filled=True),
        SCENARIO,
    ),
    layouts=(("driver_id", "year", "value"),),
    key=("driver_id", "asset_id", "year", "scenario"),
)
