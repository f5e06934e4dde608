"""Which regions a workspace uses, and so which clock, customs and limits its files are read under."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow.parquet as pq

from gridpeak.contract import kinds, time_zones
from gridpeak.contract.conventions import Conventions
from gridpeak.contract.kind import Kind
from gridpeak.settings import Settings, countries
from gridpeak.settings.regions import Region

REGISTERS = ("assets", "weather_stations", "generators")
"""The kinds that place series in regions. They hold no times, so they can be read before the clocks are known."""


@dataclass(frozen=True)
class Placement:
    regions: dict[str, Region]
    """The regions in use. The first is the workspace's own, whose customs its files follow."""
    region_ids: tuple[str, ...]
    """Every region that an input may name."""
    region_of: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    """By id column, then by id: the region of each registered asset, station and generator."""

    @property
    def home(self) -> Region:
        """The workspace's own region."""
        return next(iter(self.regions.values()))

    @property
    def kinds(self) -> dict[str, Kind]:
        """The input kinds, with the widest limits of any region in use."""
        regions = self.regions.values()
        return kinds.for_regions(
            self.region_ids, max(one.max_demand_mw for one in regions), min(one.min_temperature_c for one in regions)
        )

    def conventions(self, time_zone: str | None) -> Conventions:
        """Return how the files are read. `time_zone` is the setting."""
        minutes = {name: region.market_minutes for name, region in self.regions.items()}
        by_column = {**self.region_of, "region_id": {name: name for name in minutes}}
        others = {
            column: {one: minutes[name] for one, name in names.items() if minutes[name] != self.home.market_minutes}
            for column, names in by_column.items()
        }
        zones = [region.time_zone for region in self.regions.values()] + [time_zone or "UTC"]
        named = {pair for zone in zones for pair in time_zones.abbreviations(zone).items()}
        return Conventions(
            time_zone,
            self.home.market_minutes,
            others if any(others.values()) else {},
            {name: offset for name, offset in sorted(named) if sum(other == name for other, _ in named) == 1},
            self.home.date_order,
            countries.POSTCODE_DIGITS.get(self.home.country, 0),
            Conventions.station_digits if self.home.country == "AU" else 0,
            "summer" if 1 in self.home.summer else "winter" if 1 in self.home.winter else None,
            self.home.time_zone if len(time_zones.abbreviations(self.home.time_zone)) > 1 else None,
        )


def place(settings: Settings, registers: Mapping[str, list[Path]] | None = None) -> Placement:
    """Place each registered series in a region. Without the landed `registers`, only the settings are known."""
    tables = {name: _rows(name, (registers or {}).get(name, [])) for name in REGISTERS}
    assets = _known(asset_regions(tables["assets"], settings.region), settings)
    stated = _known(tables["weather_stations"].set_index("station_id")["region_id"].to_dict(), settings)
    names = [*filter(None, [settings.region]), *sorted(set(assets.values()))] or [*settings.regions, "NSW1"][:1]
    regions = {name: settings.region_named(name) for name in [*names, *sorted(stated.values())]}
    hosts = tables["generators"].set_index("generator_id")["asset_id"].to_dict()
    region_of = {
        "asset_id": assets,
        "station_id": _nearest_regions(tables["weather_stations"], tables["assets"], assets, regions) | stated,
        "generator_id": {generator: assets[host] for generator, host in hosts.items() if host in assets},
    }
    return Placement(regions, settings.region_ids, region_of)


def ancestors(asset: str, parents: Mapping[str, str]) -> list[str]:
    """Return the assets above one, nearest first. It stops at a loop."""
    found: list[str] = []
    while asset in parents and parents[asset] not in found:
        found.append(asset := parents[asset])
    return found


def asset_regions(assets: pd.DataFrame, default: str | None) -> dict[str, str | None]:
    """Return each asset's and parent's region: its own, else the nearest above it, else the default."""
    parents = assets.dropna(subset="parent_id").set_index("asset_id")["parent_id"].to_dict()
    stated = assets.dropna(subset="region_id").set_index("asset_id")["region_id"].to_dict()
    return {
        asset: next((stated[one] for one in (asset, *ancestors(asset, parents)) if one in stated), default)
        for asset in (*assets["asset_id"].dropna(), *parents.values())
    }


def _rows(kind: str, files: Iterable[Path]) -> pd.DataFrame:
    tables = [kinds.KINDS[kind].schema.empty_table(), *map(pq.read_table, files)]
    return pd.DataFrame([row for table in tables for row in table.to_pylist()], columns=tables[0].schema.names)


def _known(regions: Mapping[str, str | None], settings: Settings) -> dict[str, str]:
    """Validation reports a region that is not known."""
    return {one: name for one, name in regions.items() if isinstance(one, str) and name in settings.region_ids}


def _nearest_regions(
    stations: pd.DataFrame, assets: pd.DataFrame, region_of: dict[str, str], regions: dict[str, Region]
) -> dict[str, str]:
    """Each region's own place stands in for assets that have no coordinates."""
    placed = assets[assets["asset_id"].isin(region_of)].dropna(subset=["latitude", "longitude"])
    names = [*placed["asset_id"].map(region_of), *regions]
    own_places = [(region.latitude, region.longitude) for region in regions.values()]
    latitudes, longitudes = np.radians(np.r_[placed[["latitude", "longitude"]].to_numpy(float), own_places]).T
    nearest = {}
    for station in stations.dropna(subset=["station_id", "latitude", "longitude"]).itertuples():
        latitude, longitude = np.radians([station.latitude, station.longitude])
        across = np.cos(latitude) * np.cos(latitudes) * np.cos(longitude - longitudes)
        nearest[station.station_id] = names[int((np.sin(latitude) * np.sin(latitudes) + across).argmax())]
    return nearest
