"""What meters and weather stations record."""

from gridpeak.contract.kind import Column, Kind
from gridpeak.contract.kinds.columns import (
    ASSET,
    CELSIUS,
    INTERVAL_END,
    IRRADIANCE,
    MONTH,
    MW,
    POSITIVE_MW,
    REGION,
    STATION,
)

DEMAND = Kind(
    "demand",
    "Demand as metered at each asset.",
    (
        ASSET,
        INTERVAL_END,
        Column("demand_mw", "number", "Average active power; negative for reverse flow.", limits=MW),
        Column("reactive_mvar", "number", "Average reactive power; negative when leading.", limits=MW),
        Column("apparent_mva", "number", "Average apparent power.", limits=MW),
    ),
    layouts=(("asset_id", "interval_end", "demand_mw"),),
    measured=True,
    averaged="demand_mw",
    keeps_range=True,
    required=True,
)

WEATHER = Kind(
    "weather",
    "Daily weather, or observations through the day.",
    (
        STATION,
        Column("date", "date", "Local day of the daily values."),
        Column("max_temperature_c", "number", "The day's highest temperature.", limits=CELSIUS),
        Column("min_temperature_c", "number", "The day's lowest temperature.", limits=CELSIUS),
        Column("solar_exposure_mj_m2", "number", "The day's global solar exposure.", limits=(0, 45)),
        Column("observed_at", "time", "Time of the observation."),
        Column("temperature_c", "number", "Air temperature.", limits=CELSIUS),
        Column("humidity_pct", "number", "Relative humidity.", limits=(0, 110)),
        Column("wind_speed_m_s", "number", "Wind speed.", limits=(0, 100)),
        Column("ghi_w_m2", "number", "Global horizontal irradiance.", limits=IRRADIANCE),
        Column("dni_w_m2", "number", "Direct normal irradiance.", limits=IRRADIANCE),
        Column("dhi_w_m2", "number", "Diffuse horizontal irradiance.", limits=IRRADIANCE),
    ),
    layouts=(
        ("station_id", "date", "max_temperature_c", "min_temperature_c"),
        ("station_id", "observed_at", "temperature_c"),
        ("station_id", "date", "solar_exposure_mj_m2"),
        ("station_id", "observed_at", "ghi_w_m2"),
        ("station_id", "date", "max_temperature_c"),
        ("station_id", "date", "min_temperature_c"),
    ),
    measured=True,
    required=True,
)

PV_CAPACITY = Kind(
    "pv_capacity",
    "Rooftop PV installed so far, by asset or by postcode.",
    (
        Column("asset_id", "text", "The asset.", names_an_asset=True),
        Column("postcode", "postcode", "The postcode, shared among assets by postcode_meters."),
        MONTH,
        Column("capacity_mw", "number", "Rated capacity installed so far.", limits=POSITIVE_MW),
        Column("installations", "number", "How many systems that is, at an asset.", limits=(0, 1e8)),
    ),
    layouts=(("asset_id", "month", "capacity_mw"), ("postcode", "month", "capacity_mw")),
    measured=True,
)

PV_TRACE = Kind(
    "pv_trace",
    "Rooftop PV output per unit of capacity. Without it, output is modelled from the weather.",
    (
        Column("asset_id", "text", "The asset and all below it; blank is every asset.", names_an_asset=True),
        INTERVAL_END,
        Column("output_per_unit", "number", "Output over rated capacity.", limits=(0, 1.2)),
    ),
    layouts=(("interval_end", "output_per_unit"),),
    measured=True,
    averaged="output_per_unit",
)

EMBEDDED_GENERATION = Kind(
    "embedded_generation",
    "Separately metered generators below an asset.",
    (
        Column("generator_id", "text", "The generator.", filled=True),
        Column("asset_id", "text", "The asset; blank is the one in generators.", names_an_asset=True),
        INTERVAL_END,
        Column("generation_mw", "number", "Average output.", limits=MW),
    ),
    layouts=(("generator_id", "interval_end", "generation_mw"),),
    measured=True,
    averaged="generation_mw",
)

INDUSTRIAL_LOADS = Kind(
    "industrial_loads",
    "Large, separately metered customers below an asset.",
    (
        Column("load_id", "text", "The customer.", filled=True),
        ASSET,
        INTERVAL_END,
        Column("demand_mw", "number", "Average demand.", limits=MW),
    ),
    layouts=(("load_id", "asset_id", "interval_end", "demand_mw"),),
    measured=True,
    averaged="demand_mw",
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

PV_SAMPLE = Kind(
    "pv_sample",
    "Output of well-kept PV systems near a station that measures irradiance. It trains the model of PV output there.",
    (STATION, INTERVAL_END, Column("output_per_unit", "number", "Output over rated capacity.", limits=(0, 1.2))),
    layouts=(("station_id", "interval_end", "output_per_unit"),),
    measured=True,
    averaged="output_per_unit",
)

GAS_STUDY = Kind(
    "gas_study",
    "Meter data of like homes with and without gas, from which gas_impact is regressed where it is not supplied.",
    (
        Column("customer_id", "text", "The home.", filled=True),
        REGION,
        Column("fuel", "label", "Whether it has gas.", filled=True, choices=("gas", "electric")),
        INTERVAL_END,
        Column("demand_kw", "number", "Average demand, with any PV added back.", limits=(-100, 1_000)),
    ),
    layouts=(("customer_id", "region_id", "fuel", "interval_end", "demand_kw"),),
    measured=True,
    averaged="demand_kw",
)

PV_GENERATION = Kind(
    "pv_generation",
    "A region's rooftop PV output. Over its capacity, from pv_forecast or the pv_capacity of an asset named for the "
    "region, it is the trace of assets that have no other.",
    (REGION, INTERVAL_END, Column("output_mw", "number", "Average output.", limits=POSITIVE_MW)),
    layouts=(("region_id", "interval_end", "output_mw"),),
    measured=True,
    averaged="output_mw",
)
