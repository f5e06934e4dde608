"""The columns and limits that several input kinds share."""

from gridpeak.contract.kind import Column

# `kinds.for_regions` narrows these three to what the workspace's regions allow.
MW = (-2_000_000, 2_000_000)
POSITIVE_MW = (0, MW[1])
CELSIUS = (-70, 55)
IRRADIANCE = (-50, 1_600)  # pyranometers read a little below zero at night
YEARS = (1900, 2200)
SEASONS = ("summer", "winter")

ASSET = Column("asset_id", "text", "The asset.", filled=True, names_an_asset=True)
INTERVAL_END = Column("interval_end", "time", "End of the 5, 10, 15, 30 or 60 minute interval.", filled=True)
REGION = Column("region_id", "region", "The [region](../how-to/regions.md).", filled=True)
SEASON = Column("season", "label", "Season.", filled=True, choices=SEASONS)
SEASON_YEAR = Column("season_year", "integer", "Year in which the season ends.", filled=True, limits=YEARS)
POE = Column("poe", "integer", "Probability of exceedance, per cent.", filled=True, limits=(1, 99))
SCENARIO = Column("scenario", "label", "Scenario; blank is central.")
STATION = Column("station_id", "station", "Weather station. In Australia, 66037 and 066037 are the same.", filled=True)
LATITUDE = Column("latitude", "number", "Degrees north; negative in the south.", limits=(-90, 90))
LONGITUDE = Column("longitude", "number", "Degrees east; negative in the Americas.", limits=(-180, 180))

YEAR = Column(
    "year", "integer", "The figure is for June of this year; those between are interpolated.", filled=True, limits=YEARS
)
MONTH = Column("month", "month", "Month of the figure; months between figures are interpolated.", filled=True)
