"""The input kinds and their columns."""

from gridpeak.inputs.contract import Column, Kind
from gridpeak.project import region_ids

_MW = (-50_000, 50_000)  # beyond the whole market's peak, so kilowatts or watts
_POSITIVE_MW = (0, 50_000)
_CELSIUS = (-30, 55)
_IRRADIANCE = (-50, 1_600)  # pyranometers read a little below zero at night
_YEARS = (1900, 2200)
_SEASONS = ("summer", "winter")

_ASSET = Column("asset_id", "text", "The asset.", filled=True, names_an_asset=True)
_INTERVAL_END = Column("interval_end", "time", "End of the 5, 10, 15, 30 or 60 minute interval.", filled=True)
_REGION = Column("region_id", "region", "Market region.", filled=True, choices=region_ids())
_SEASON = Column("season", "label", "Season.", filled=True, choices=_SEASONS)
_SEASON_YEAR = Column("season_year", "integer", "Year in which the season ends.", filled=True, limits=_YEARS)
_POE = Column("poe", "integer", "Probability of exceedance, per cent.", filled=True, limits=(1, 99))
_SCENARIO = Column("scenario", "label", "Scenario; blank is central.")
_STATION = Column("station_id", "station", "Weather station; 66037 and 066037 are the same.", filled=True)
_LATITUDE = Column("latitude", "number", "Degrees, negative in Australia.", limits=(-55, -9))
_LONGITUDE = Column("longitude", "number", "Degrees east.", limits=(105, 170))

DEMAND = Kind(
    "demand",
    "Demand as metered at each asset.",
    (
        _ASSET,
        _INTERVAL_END,
        Column("demand_mw", "number", "Average active power; negative for reverse flow.", limits=_MW),
        Column("reactive_mvar", "number", "Average reactive power; negative when leading.", limits=_MW),
        Column("apparent_mva", "number", "Average apparent power.", limits=_MW),
    ),
    layouts=(("asset_id", "interval_end", "demand_mw"),),
    measured=True,
    averaged="demand_mw",
    required=True,
)

WEATHER = Kind(
    "weather",
    "Daily weather, or observations through the day.",
    (
        _STATION,
        Column("date", "date", "Local day of the daily values."),
        Column("max_temperature_c", "number", "The day's highest temperature.", limits=_CELSIUS),
        Column("min_temperature_c", "number", "The day's lowest temperature.", limits=_CELSIUS),
        Column("solar_exposure_mj_m2", "number", "The day's global solar exposure.", limits=(0, 45)),
        Column("observed_at", "time", "Time of the observation."),
        Column("temperature_c", "number", "Air temperature.", limits=_CELSIUS),
        Column("humidity_pct", "number", "Relative humidity.", limits=(0, 110)),
        Column("wind_speed_m_s", "number", "Wind speed.", limits=(0, 100)),
        Column("ghi_w_m2", "number", "Global horizontal irradiance.", limits=_IRRADIANCE),
        Column("dni_w_m2", "number", "Direct normal irradiance.", limits=_IRRADIANCE),
        Column("dhi_w_m2", "number", "Diffuse horizontal irradiance.", limits=_IRRADIANCE),
    ),
    layouts=(
        ("station_id", "date", "max_temperature_c", "min_temperature_c"),
        ("station_id", "observed_at", "temperature_c"),
        ("station_id", "date", "solar_exposure_mj_m2"),
        ("station_id", "observed_at", "ghi_w_m2"),
    ),
    measured=True,
    required=True,
)

ASSETS = Kind(
    "assets",
    "The asset register. A parent with no demand of its own is the sum of its children.",
    (
        Column("asset_id", "text", "The asset, as the demand files name it.", filled=True),
        Column("asset_type", "label", "Such as feeder, zone_substation, connection_point or network."),
        Column("parent_id", "text", "The asset that supplies it.", names_an_asset=True),
        Column("region_id", "region", "Market region; blank is the parent's.", choices=region_ids()),
        _LATITUDE,
        _LONGITUDE,
        Column("power_factor", "number", "Used where the demand has no MVAr or MVA.", limits=(0.1, 1)),
        Column("power_factor_sense", "label", "Blank is lagging.", choices=("lagging", "leading")),
        Column("mesh_id", "text", "Assets that share one are forecast together, under this name."),
        Column(
            "load_type",
            "label",
            "Industrial and agricultural load does not follow population.",
            choices=("residential", "commercial", "mixed", "industrial", "agricultural"),
        ),
        Column("commissioned_on", "date", "No season before this is forecast."),
        Column("retired_on", "date", "No season after this is forecast."),
    ),
    layouts=(("asset_id",),),
    key=("asset_id",),
)

WEATHER_STATIONS = Kind(
    "weather_stations",
    "Where the weather stations are.",
    (_STATION, Column("station_name", "text", "Its name."), _LATITUDE, _LONGITUDE),
    layouts=(("station_id",),),
    key=("station_id",),
)

PV_CAPACITY = Kind(
    "pv_capacity",
    "Rooftop PV installed so far, by asset or by postcode.",
    (
        Column("asset_id", "text", "The asset.", names_an_asset=True),
        Column("postcode", "postcode", "The postcode, shared among assets by postcode_meters."),
        Column("month", "month", "Month of the figure; months between figures are interpolated.", filled=True),
        Column("capacity_mw", "number", "Rated capacity installed so far.", limits=_POSITIVE_MW),
    ),
    layouts=(("asset_id", "month", "capacity_mw"), ("postcode", "month", "capacity_mw")),
    measured=True,
)

POSTCODE_METERS = Kind(
    "postcode_meters",
    "How each postcode's meters divide among assets.",
    (
        Column("postcode", "postcode", "The postcode.", filled=True),
        Column("asset_id", "text", "The asset; blank for meters on other networks.", names_an_asset=True),
        Column("meters", "number", "Retail meters.", filled=True, limits=(0, 1e7)),
    ),
    layouts=(("postcode", "asset_id", "meters"),),
    key=("postcode", "asset_id"),
)

PV_TRACE = Kind(
    "pv_trace",
    "Rooftop PV output per unit of capacity. Without it, output is modelled from the weather.",
    (
        Column("asset_id", "text", "The asset and all below it; blank is every asset.", names_an_asset=True),
        _INTERVAL_END,
        Column("output_per_unit", "number", "Output over rated capacity.", limits=(0, 1.2)),
    ),
    layouts=(("interval_end", "output_per_unit"),),
    measured=True,
    averaged="output_per_unit",
)

PV_FORECAST = Kind(
    "pv_forecast",
    "The region's rooftop PV outlook. Best started no later than the last month of demand.",
    (
        _REGION,
        Column("month", "month", "Month of the figure; months between figures are interpolated.", filled=True),
        Column("capacity_mw", "number", "Rated capacity installed by then.", filled=True, limits=(0, 500_000)),
        _SCENARIO,
    ),
    layouts=(("region_id", "month", "capacity_mw"),),
    key=("region_id", "month", "scenario"),
)

EMBEDDED_GENERATION = Kind(
    "embedded_generation",
    "Separately metered generators below an asset.",
    (
        Column("generator_id", "text", "The generator.", filled=True),
        _ASSET,
        _INTERVAL_END,
        Column("generation_mw", "number", "Average output.", limits=_MW),
    ),
    layouts=(("generator_id", "asset_id", "interval_end", "generation_mw"),),
    measured=True,
    averaged="generation_mw",
)

INDUSTRIAL_LOADS = Kind(
    "industrial_loads",
    "Large, separately metered customers below an asset.",
    (
        Column("load_id", "text", "The customer.", filled=True),
        _ASSET,
        _INTERVAL_END,
        Column("demand_mw", "number", "Average demand.", limits=_MW),
    ),
    layouts=(("load_id", "asset_id", "interval_end", "demand_mw"),),
    measured=True,
    averaged="demand_mw",
)

INDUSTRIAL_FORECAST = Kind(
    "industrial_forecast",
    "What a large customer will draw at its asset's peak. Each figure holds until the next.",
    (
        Column("load_id", "text", "The customer.", filled=True),
        _ASSET,
        _SEASON,
        _SEASON_YEAR,
        Column("demand_mw", "number", "Its demand.", filled=True, limits=_POSITIVE_MW),
        _SCENARIO,
    ),
    layouts=(("load_id", "asset_id", "season", "season_year", "demand_mw"),),
    key=("load_id", "asset_id", "season", "season_year", "scenario"),
)

LOAD_CHANGES = Kind(
    "load_changes",
    "Block loads and transfers, past and planned.",
    (
        _ASSET,
        Column("starts_on", "date", "First day of the change.", filled=True),
        Column("change_mw", "number", "Load gained by the asset; negative if lost.", filled=True, limits=_MW),
        Column("from_asset_id", "text", "For a transfer, the asset that loses it.", names_an_asset=True),
        Column("ends_on", "date", "Last day of a temporary change."),
        Column("season", "label", "The one season that this size is for; blank is all year.", choices=_SEASONS),
        Column("scenario", "label", "The one scenario that has this planned change; blank is all."),
        Column("known_on", "date", "When it was announced; a run as of an earlier day ignores it."),
        Column("description", "text", "What it is. Tells apart two changes that are otherwise alike."),
    ),
    layouts=(("asset_id", "starts_on", "change_mw"),),
    key=("asset_id", "starts_on", "change_mw", "from_asset_id", "season", "scenario", "description"),
)

SYSTEM_FORECAST = Kind(
    "system_forecast",
    "The region's maximum demand, after rooftop PV and with industrial loads, to reconcile to.",
    (
        _REGION,
        _SEASON,
        _SEASON_YEAR,
        _POE,
        Column("demand_mw", "number", "Maximum demand.", filled=True, limits=(0.001, 100_000)),
        _SCENARIO,
    ),
    layouts=(("region_id", "season", "season_year", "poe", "demand_mw"),),
    key=("region_id", "season", "season_year", "poe", "scenario"),
)

ENERGY_EFFICIENCY = Kind(
    "energy_efficiency",
    "The region's saving at peak, beyond what its history holds. Each figure holds until the next.",
    (
        _REGION,
        _SEASON,
        _SEASON_YEAR,
        Column("saving_mw", "number", "Total saving by that season.", filled=True, limits=_POSITIVE_MW),
        Column("customer_class", "label", "The class in customers that makes it; blank is all."),
        _SCENARIO,
    ),
    layouts=(("region_id", "season", "season_year", "saving_mw"),),
    key=("region_id", "season", "season_year", "customer_class", "scenario"),
)

CUSTOMERS = Kind(
    "customers",
    "Customer numbers by class.",
    (
        _ASSET,
        Column("month", "month", "Month of the count.", filled=True),
        Column("customer_class", "label", "Such as residential, commercial or industrial.", filled=True),
        Column("customers", "number", "How many.", filled=True, limits=(0, 1e8)),
    ),
    layouts=(("asset_id", "month", "customer_class", "customers"),),
    key=("asset_id", "month", "customer_class"),
)

POPULATION = Kind(
    "population",
    "Past and projected population. An asset without its own takes the growth of the nearest asset above it.",
    (
        _ASSET,
        Column("year", "integer", "Year; years between figures are interpolated.", filled=True, limits=_YEARS),
        Column("population", "number", "People supplied.", filled=True, limits=(1, 1e8)),
        _SCENARIO,
    ),
    layouts=(("asset_id", "year", "population"),),
    key=("asset_id", "year", "scenario"),
)

DAILY_DRIVERS = Kind(
    "daily_drivers",
    "Other daily values that may explain demand, such as rainfall. Give decades of them: they are simulated too.",
    (
        Column("driver_id", "label", "Its name, for the weather_variable setting.", filled=True),
        Column("asset_id", "text", "The asset and all below it; blank is every asset.", names_an_asset=True),
        Column("date", "date", "Local day.", filled=True),
        Column("value", "number", "In any unit."),
    ),
    layouts=(("driver_id", "date", "value"),),
    measured=True,
)

THIRD_PARTY_FORECAST = Kind(
    "third_party_forecast",
    "Someone else's forecast of maximum demand, to compare with.",
    (
        Column("source", "text", "Whose it is.", filled=True),
        _ASSET,
        _SEASON,
        _SEASON_YEAR,
        _POE,
        Column("demand_mw", "number", "Maximum demand.", filled=True, limits=_MW),
        Column("basis", "label", "Blank is non_coincident.", choices=("non_coincident", "coincident")),
        _SCENARIO,
    ),
    layouts=(("source", "asset_id", "season", "season_year", "poe", "demand_mw"),),
    key=("source", "asset_id", "season", "season_year", "poe", "basis", "scenario"),
)

OVERRIDES = Kind(
    "overrides",
    "The forecaster's decisions; see [Controls](controls.md).",
    (
        _ASSET,
        Column(
            "override",
            "label",
            "What is decided.",
            filled=True,
            choices=(
                *(
                    "accept_finding",
                    "reject_finding",
                    "exclude_dates",
                    "station",
                    "mild_threshold_c",
                    "weather_variable",
                ),
                *("pooling", "trend", "starting_point", "growth", "neighbour", "growth_rate", "power_factor"),
            ),
        ),
        Column("value", "text", "The decision."),
        Column("season", "label", "Blank is both.", choices=_SEASONS),
        Column("starts_on", "date", "First day to exclude."),
        Column("ends_on", "date", "Last day to exclude; blank is the first."),
        Column("reason", "text", "Why. It is published beside the result.", filled=True),
    ),
    layouts=(("asset_id", "override", "reason"),),
    key=("asset_id", "override", "value", "season", "starts_on"),
)

KINDS = {
    kind.name: kind
    for kind in (
        DEMAND,
        WEATHER,
        ASSETS,
        WEATHER_STATIONS,
        PV_CAPACITY,
        POSTCODE_METERS,
        PV_TRACE,
        PV_FORECAST,
        EMBEDDED_GENERATION,
        INDUSTRIAL_LOADS,
        INDUSTRIAL_FORECAST,
        LOAD_CHANGES,
        SYSTEM_FORECAST,
        ENERGY_EFFICIENCY,
        CUSTOMERS,
        POPULATION,
        DAILY_DRIVERS,
        THIRD_PARTY_FORECAST,
        OVERRIDES,
    )
}
