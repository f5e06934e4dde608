"""Electric vehicles, the move from gas, and home batteries."""

from gridpeak.contract.kind import Column, Kind
from gridpeak.contract.kinds.columns import ASSET, MONTH, POSITIVE_MW, REGION, SCENARIO, YEAR

_CLASS = Column("customer_class", "label", "As in customers; blank is residential.")
_PROFILE = Column("profile_id", "label", "The way of charging, such as convenience or overnight.", filled=True)
_WHEN = (
    Column(
        "season", "label", "Blank is any without rows of its own.", choices=("summer", "autumn", "winter", "spring")
    ),
    Column("day_type", "label", "Blank is either without rows of its own.", choices=("working", "non_working")),
    Column(
        "period",
        "integer",
        "Half-hour of the local day: 1 ends at 00:30. One that is left out is zero.",
        filled=True,
        limits=(1, 48),
    ),
)
_WHEN_KEY = tuple(column.name for column in _WHEN)

ELECTRIC_VEHICLES = Kind(
    "electric_vehicles",
    "Electric vehicles so far. An asset without a count is taken to have the region's penetration.",
    (
        ASSET,
        Column("month", "month", "Month of the count; the latest is used.", filled=True),
        _CLASS,
        Column("vehicles", "number", "How many.", filled=True, limits=(0, 1e8)),
    ),
    layouts=(("asset_id", "month", "vehicles"),),
    key=("asset_id", "month", "customer_class"),
)

EV_OUTLOOK = Kind(
    "ev_outlook",
    "The region's uptake of electric vehicles. Start it no later than the last year of demand.",
    (
        REGION,
        YEAR,
        _CLASS,
        Column("penetration", "number", "Electric vehicles per customer.", filled=True, limits=(0, 1)),
        SCENARIO,
    ),
    layouts=(("region_id", "year", "penetration"),),
    key=("region_id", "year", "customer_class", "scenario"),
)

EV_CHARGING_SHARES = Kind(
    "ev_charging_shares",
    "How vehicles divide among the ways of charging. Each class's shares in a year and scenario add up to 1.",
    (_PROFILE, YEAR, _CLASS, Column("share", "number", "Share of vehicles.", filled=True, limits=(0, 1)), SCENARIO),
    layouts=(("profile_id", "year", "share"),),
    key=("profile_id", "year", "customer_class", "scenario"),
)

EV_PROFILES = Kind(
    "ev_profiles",
    "What one vehicle draws through the day, on average, for each way of charging.",
    (_PROFILE, *_WHEN, Column("load_kw", "number", "Negative for export.", filled=True, limits=(-1_000, 1_000))),
    layouts=(("profile_id", "period", "load_kw"),),
    key=("profile_id", *_WHEN_KEY),
)

GAS_CONNECTIONS = Kind(
    "gas_connections",
    "Who has gas today. An asset without a row takes that of the nearest asset above it.",
    (ASSET, Column("penetration", "number", "Share of customers with gas.", filled=True, limits=(0, 1))),
    layouts=(("asset_id", "penetration"),),
    key=("asset_id",),
)

GAS_OUTLOOK = Kind(
    "gas_outlook",
    "The region's gas customers. Their decline is the rate of electrification.",
    (REGION, YEAR, Column("gas_customers", "number", "How many.", filled=True, limits=(0, 1e8)), SCENARIO),
    layouts=(("region_id", "year", "gas_customers"),),
    key=("region_id", "year", "scenario"),
)

GAS_IMPACT = Kind(
    "gas_impact",
    "How much more electricity a customer draws after leaving gas.",
    (*_WHEN, Column("impact", "number", "As a share of what it drew: 0.4 is 40% more.", filled=True, limits=(-1, 5))),
    layouts=(("period", "impact"),),
    key=_WHEN_KEY,
)

BATTERIES = Kind(
    "batteries",
    "Home batteries, installed and projected. Only what is added after the last month of demand changes the forecast.",
    (
        ASSET,
        MONTH,
        Column("capacity_mw", "number", "Rated power installed by then.", filled=True, limits=POSITIVE_MW),
        SCENARIO,
    ),
    layouts=(("asset_id", "month", "capacity_mw"),),
    key=("asset_id", "month", "scenario"),
)

BATTERY_PROFILE = Kind(
    "battery_profile",
    "How batteries charge and discharge through the day, on average.",
    (
        *_WHEN,
        Column("charge_per_unit", "number", "Over rated power; negative to discharge.", filled=True, limits=(-1, 1)),
    ),
    layouts=(("period", "charge_per_unit"),),
    key=_WHEN_KEY,
)
