"""What the five-minute forecast reads."""

from gridpeak.contract.kind import Column, Kind

NEM_REGIONS = ("NSW1", "QLD1", "SA1", "TAS1", "VIC1")
MW = (-50_000, 50_000)  # beyond the whole market's peak, so kilowatts or watts

_REGION = Column("region_id", "region", "Market region.", filled=True, choices=(*NEM_REGIONS, "SNOWY1"))

DISPATCH = Kind(
    "dispatch",
    "Five-minute demand in each market region.",
    (
        _REGION,
        Column("interval_end", "time", "End of the dispatch interval.", filled=True),
        Column("initial_supply_mw", "number", "Metered at the interval's start: INITIALSUPPLY.", limits=MW),
        Column("total_demand_mw", "number", "Dispatch's forecast for its end: TOTALDEMAND.", limits=MW),
        Column("intervention", "integer", "1 for an intervention run, which gives way to the other.", limits=(0, 1)),
    ),
    layouts=(("region_id", "interval_end", "total_demand_mw"), ("region_id", "interval_end", "initial_supply_mw")),
    measured=True,
    required=True,
)

DISPATCH_CAPS = Kind(
    "dispatch_caps",
    "Limits on the change in five minutes, in place of the specification's.",
    (
        _REGION,
        Column("lower_cap_mw", "number", "The largest fall, as a negative; blank is none.", limits=(MW[0], 0)),
        Column("upper_cap_mw", "number", "The largest rise; blank is none.", limits=(0, MW[1])),
    ),
    layouts=(("region_id", "lower_cap_mw", "upper_cap_mw"),),
    key=("region_id",),
)

HALF_HOUR_FORECAST = Kind(
    "half_hour_forecast",
    "A half-hourly forecast of each region's demand, to interpolate as a comparison.",
    (
        _REGION,
        Column("interval_end", "time", "End of the half-hour.", filled=True),
        Column("demand_mw", "number", "Demand at that time.", limits=MW),
        Column("issued_at", "time", "A run takes the latest issue before it; blank is before every run."),
    ),
    layouts=(("region_id", "interval_end", "demand_mw"),),
    measured=True,
)
