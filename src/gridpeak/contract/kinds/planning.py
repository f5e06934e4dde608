"""What the network can carry, how often it fails, and what upgrades cost."""

from gridpeak.contract.kind import Column, Kind
from gridpeak.contract.kinds.columns import ASSET, POSITIVE_MW, SEASONS

RATINGS = Kind(
    "ratings",
    "What each asset can carry; see [Planning](models/planning.md). A blank leaves that rating as it was.",
    (
        ASSET,
        Column("season", "label", "Blank is all year.", choices=(*SEASONS, "autumn", "spring")),
        Column("starts_on", "date", "First day of these ratings; blank is from the beginning."),
        Column("normal_mva", "number", "With everything in service.", limits=POSITIVE_MW),
        Column("n_minus_1_mva", "number", "With the largest element out; 0 if there is only one.", limits=POSITIVE_MW),
        Column("reverse_mva", "number", "The most that may flow backwards, as a positive number.", limits=POSITIVE_MW),
    ),
    layouts=(("asset_id", "normal_mva"), ("asset_id", "n_minus_1_mva"), ("asset_id", "reverse_mva")),
    key=("asset_id", "season", "starts_on"),
)

OUTAGE_RATES = Kind(
    "outage_rates",
    "How often each asset is down to its N-1 rating.",
    (
        ASSET,
        Column("outages_per_year", "number", "Of all its elements together.", filled=True, limits=(0, 365)),
        Column("repair_hours", "number", "Mean length of an outage.", filled=True, limits=(0, 17_520)),
        Column(
            "value_of_reliability_per_mwh",
            "number",
            "In the region's currency; blank is the setting's.",
            limits=(0, 1e12),
        ),
    ),
    layouts=(("asset_id", "outages_per_year", "repair_hours"),),
    key=("asset_id",),
)

UPGRADE_COSTS = Kind(
    "upgrade_costs",
    "What it would cost to relieve each asset for good; see [Studies](../how-to/studies.md#deferral).",
    (
        ASSET,
        Column("capital_cost", "number", "In the region's currency, at today's prices.", filled=True, limits=(0, 1e15)),
        Column("life_years", "integer", "How long the upgrade lasts; blank is for ever.", limits=(1, 200)),
        Column("yearly_cost", "number", "What it adds to operating costs each year.", limits=(0, 1e15)),
    ),
    layouts=(("asset_id", "capital_cost"),),
    key=("asset_id",),
)
