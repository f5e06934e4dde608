"""What a network knows of itself."""

from gridpeak.contract.kind import Column, Kind
from gridpeak.contract.kinds.columns import ASSET, LATITUDE, LONGITUDE, MW, REGION, SEASONS, STATION

ASSETS = Kind(
    "assets",
    "The asset register. A parent with no demand of its own is the sum of its children.",
    (
        Column("asset_id", "text", "The asset, as the demand files name it.", filled=True),
        Column("asset_type", "label", "Such as feeder, zone_substation, connection_point or network."),
        Column("parent_id", "text", "The asset that supplies it.", names_an_asset=True),
        Column("region_id", "region", "The [region](../how-to/regions.md); blank is the parent's."),
        LATITUDE,
        LONGITUDE,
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
        Column(
            "confidential",
            "label",
            "Whether the report and exports leave it out, as for one customer's supply (AEMO 2016 §1.3).",
            choices=("yes", "no", "true", "false", "y", "n", "1", "0"),
        ),
    ),
    layouts=(("asset_id",),),
    key=("asset_id",),
)

WEATHER_STATIONS = Kind(
    "weather_stations",
    "Where the weather stations are.",
    (
        STATION,
        Column("station_name", "text", "Its name."),
        LATITUDE,
        LONGITUDE,
        Column("region_id", "region", "The region whose market time it keeps; blank is the nearest asset's."),
    ),
    layouts=(("station_id",),),
    key=("station_id",),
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

CUSTOMERS = Kind(
    "customers",
    "Customer numbers by class.",
    (
        ASSET,
        Column("month", "month", "Month of the count.", filled=True),
        Column(
            "customer_class",
            "label",
            "residential, small_business, medium_business, large_business, or your own.",
            filled=True,
        ),
        Column("customers", "number", "How many.", filled=True, limits=(0, 1e8)),
    ),
    layouts=(("asset_id", "month", "customer_class", "customers"),),
    key=("asset_id", "month", "customer_class"),
)

LOAD_CHANGES = Kind(
    "load_changes",
    "Block loads and transfers, past and planned.",
    (
        ASSET,
        Column("starts_on", "date", "First day of the change.", filled=True),
        Column("change_mw", "number", "Load gained by the asset; negative if lost.", filled=True, limits=MW),
        Column("from_asset_id", "text", "For a transfer, the asset that loses it.", names_an_asset=True),
        Column("ends_on", "date", "Last day of a temporary change."),
        Column("season", "label", "The one season that this size is for; blank is all year.", choices=SEASONS),
        Column("scenario", "label", "The one scenario that has this planned change; blank is all."),
        Column("known_on", "date", "When it was announced; a run as of an earlier day ignores it."),
        Column("probability", "number", "Its chance of going ahead; blank is 1.", limits=(0, 1)),
        Column("uptake_years", "integer", "Years to reach its full size, in equal yearly steps.", limits=(1, 50)),
        Column(
            "diversity_factor",
            "number",
            "Share of a new load that is drawn at the region's peak; blank is 1.",
            limits=(0, 1),
        ),
        Column(
            "load_type",
            "label",
            "It gives a new load its shape. An industrial loss falls on large customers first. A fast_charger may be "
            "part of EV load.",
            choices=("residential", "commercial", "industrial", "fast_charger", "data_centre"),
        ),
        Column("used_share", "number", "Share of a new load's MW that will be used; blank is 1.", limits=(0, 1)),
        Column("max_delay_years", "integer", "It may start up to this many years late; blank is 0.", limits=(0, 20)),
        Column("alternative_group", "text", "At most one of the plans that share this goes ahead."),
        Column("description", "text", "What it is. Tells apart two changes that are otherwise alike."),
    ),
    layouts=(("asset_id", "starts_on", "change_mw"),),
    key=("asset_id", "starts_on", "change_mw", "from_asset_id", "season", "scenario", "description"),
)

OVERRIDES = Kind(
    "overrides",
    "The forecaster's decisions; see [Controls](../how-to/review.md).",
    (
        ASSET,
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
                "sign_off",
            ),
        ),
        Column("value", "text", "The decision."),
        Column("season", "label", "Blank is both.", choices=SEASONS),
        Column("starts_on", "date", "First day to exclude."),
        Column("ends_on", "date", "Last day to exclude; blank is the first."),
        Column("reason", "text", "Why. It is published beside the result.", filled=True),
    ),
    layouts=(("asset_id", "override", "reason"),),
    key=("asset_id", "override", "value", "season", "starts_on"),
)

CUSTOMER_CONNECTIONS = Kind(
    "customer_connections",
    "Each customer's assignments to assets. Its whole history is counted at the latest, in place of customers.",
    (
        Column("customer_id", "text", "The customer, such as its NMI.", filled=True),
        ASSET,
        Column("customer_class", "label", "As in customers.", filled=True),
        Column("connected_on", "date", "Its first day of supply.", filled=True),
        Column("disconnected_on", "date", "Its last; blank while connected."),
        Column("assigned_on", "date", "When it moved to this asset; blank is when it connected."),
    ),
    layouts=(("customer_id", "asset_id", "customer_class", "connected_on"),),
    key=("customer_id", "assigned_on"),
)

SCHOOL_HOLIDAYS = Kind(
    "school_holidays",
    "School holidays, through the years of demand.",
    (
        REGION,
        Column("starts_on", "date", "First day.", filled=True),
        Column("ends_on", "date", "Last day.", filled=True),
    ),
    layouts=(("region_id", "starts_on", "ends_on"),),
    key=("region_id", "starts_on"),
)

GENERATORS = Kind(
    "generators",
    "Where generators connect, for readings that do not say. Those of any other generator are left out.",
    (Column("generator_id", "text", "The generator, such as its DUID.", filled=True), ASSET),
    layouts=(("generator_id", "asset_id"),),
    key=("generator_id",),
)
