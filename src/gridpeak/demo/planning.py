"""The demo's registers and outlooks: the inputs that a planner would type."""

import numpy as np
import pandas as pd

from gridpeak.demo import truth
from gridpeak.demo.demand import pv_capacity
from gridpeak.demo.truth import SUBSTATIONS

_SEASON_YEARS = {"summer": range(2027, 2037), "winter": range(2026, 2036)}
_SEASON_MONTHS = {"summer": (11, 12, 1, 2, 3), "winter": (6, 7, 8)}
_SYSTEM_GROWTH = {"central": 0.012, "high": 0.025}
_CAMPUS_YEARS = 3
_SYSTEM_DIVERSITY = {"summer": 0.84, "winter": 0.875}


def planning_inputs(weather: dict[str, pd.DataFrame]) -> dict[str, pd.DataFrame]:
    return {
        "assets.csv": _assets(),
        "weather_stations.csv": pd.DataFrame(
            [(name, f"{name.title()} (synthetic)", *place) for name, place in truth.STATIONS.items()],
            columns=["station_id", "station_name", "latitude", "longitude"],
        ),
        **_rooftop_pv(),
        **_ratings(),
        "load_changes.csv": _load_changes(),
        "system_forecast.csv": _system_forecast(weather),
        "industrial_forecast.csv": pd.DataFrame(
            [("Paper mill", truth.INDUSTRIAL_LOAD.asset, season, 2031, 12.0) for season in _SEASON_YEARS],
            columns=["load_id", "asset_id", "season", "season_year", "demand_mw"],
        ),
        "energy_efficiency.csv": pd.DataFrame(
            [
                (truth.REGION, season, year, customer_class, round(yearly_mw * ahead, 2))
                for season, years in _SEASON_YEARS.items()
                for ahead, year in enumerate(years, start=1)
                for customer_class, yearly_mw in (("residential", 0.4), ("small_business", 0.25))
            ],
            columns=["region_id", "season", "season_year", "customer_class", "saving_mw"],
        ),
        "overrides.csv": pd.DataFrame(
            [
                ("Kurrajong Pumps", "trend", "flat", None, None, "The water licence caps pumping"),
                ("Hakea", "exclude_dates", None, "2024-06-11", "2024-06-12", "The meter was under test"),
                ("Lilly", "sign_off", "2027=39.5", None, None, "Agreed with the coastal planning team"),
            ],
            columns=["asset_id", "override", "value", "starts_on", "ends_on", "reason"],
        ),
        "third_party_forecast.csv": pd.DataFrame(
            [
                ("Last year's plan", "Grevillea", "summer", year, 50, 33 + 0.2 * (year - 2027))
                for year in _SEASON_YEARS["summer"]
            ],
            columns=["source", "asset_id", "season", "season_year", "poe", "demand_mw"],
        ),
        "population.csv": pd.DataFrame(
            [(truth.NETWORK, year, round(160_000 * 1.011 ** (year - 2026))) for year in range(2016, 2042, 5)],
            columns=["asset_id", "year", "population"],
        ),
    }


def _assets() -> pd.DataFrame:
    rows = [{"asset_id": truth.NETWORK, "asset_type": "network", "parent_id": None, "region_id": truth.REGION}]
    rows += [
        {"asset_id": name, "asset_type": "connection_point", "parent_id": truth.NETWORK}
        for name in truth.CONNECTION_POINTS.values()
    ]
    zone = {"asset_type": "zone_substation", "parent_id": truth.CONNECTION_POINTS["INLAND"]}
    rows += [{"asset_id": name, **zone} for name in sorted({one.zone for one in SUBSTATIONS if one.zone})]
    built = [
        {"asset_id": one.name, "latitude": one.latitude, "longitude": one.longitude}
        | {"asset_type": "feeder" if one.zone else "zone_substation"}
        | {"parent_id": one.zone or truth.CONNECTION_POINTS[one.station]}
        | {"power_factor": one.power_factor if one.metering == "mw" else None}
        | {"mesh_id": one.mesh, "load_type": one.load_type}
        | {"confidential": "yes" if one.name == truth.CONFIDENTIAL else None}
        for one in SUBSTATIONS
    ]
    planned = {"asset_id": truth.NEW_SUBSTATION.asset, **zone, "latitude": -33.8, "longitude": 150.8}
    return pd.DataFrame(
        [*rows, *built, planned | {"power_factor": 0.97, "commissioned_on": truth.NEW_SUBSTATION.starts}]
    )


def _ratings() -> dict[str, pd.DataFrame]:
    """Winter's are a tenth higher, as equipment runs cooler."""
    rows = [
        (asset, season, starts_on, *(mva and round(scale * mva, 1) for mva in sizes))
        for asset, starts_on, *sizes in truth.RATINGS
        for season, scale in (("summer", 1), ("winter", 1.1))
    ]
    ratings = pd.DataFrame(
        rows, columns=["asset_id", "season", "starts_on", "normal_mva", "n_minus_1_mva", "reverse_mva"]
    )
    rates = ratings.dropna(subset="n_minus_1_mva")[["asset_id"]].drop_duplicates()
    costs = pd.DataFrame(truth.UPGRADE_COSTS.items(), columns=["asset_id", "capital_cost"])
    return {
        "ratings.csv": ratings,
        "outage_rates.csv": rates.assign(**truth.OUTAGE_RATE),
        "upgrade_costs.csv": costs.assign(life_years=45),
    }


def _rooftop_pv() -> dict[str, pd.DataFrame]:
    """Grevillea and Hakea share a postcode, which checks their own figures."""
    capacity = pd.DataFrame({one.name: pv_capacity(one) for one in SUBSTATIONS if one.pv_mw})
    capacity.index = capacity.index.strftime("%Y-%m")
    by_asset = capacity.rename_axis(columns="asset_id").T.stack().rename("capacity_mw").reset_index()
    by_asset["installations"] = (by_asset["capacity_mw"] / 0.006).round()
    shared = (1.25 * (capacity["Grevillea"] + capacity["Hakea"])).round(3).rename("capacity_mw").reset_index()
    total = capacity.iloc[-1].sum()
    return {
        "pv_capacity/by_asset.csv": by_asset,
        "pv_capacity/by_postcode.csv": shared.assign(postcode="2999")[["postcode", "month", "capacity_mw"]],
        "postcode_meters.csv": pd.DataFrame(
            {"postcode": "2999", "asset_id": ["Grevillea", "Hakea", None], "meters": [13_500, 10_500, 6_000]}
        ),
        "pv_forecast.csv": pd.DataFrame(
            [(truth.REGION, f"{year}-04", round(total * (1 + 0.08 * (year - 2026)), 1)) for year in range(2026, 2043)],
            columns=["region_id", "month", "capacity_mw"],
        ),
    }


def _load_changes() -> pd.DataFrame:
    planned: dict[truth.Event, dict[str, str | float]] = {
        truth.ESTATE: {"probability": 0.5, "uptake_years": "3", "load_type": "residential"},
        truth.FAST_CHARGERS: {"load_type": "fast_charger"},
        truth.CAMPUS: {
            "scenario": "high",
            "load_type": "data_centre",
            "probability": 0.7,
            "uptake_years": str(_CAMPUS_YEARS),
            "max_delay_years": "2",
            "used_share": 0.8,
        },
    }
    return pd.DataFrame(
        {
            "asset_id": event.asset,
            "starts_on": event.starts,
            "change_mw": event.mw,
            "from_asset_id": event.source,
            "ends_on": event.ends and f"{pd.Timestamp(event.ends) - pd.Timedelta(days=1):%Y-%m-%d}",
            "description": event.story,
        }
        | planned.get(event, {})
        for event in (truth.TEMPORARY_BLOCK, truth.TRANSFER, truth.DATA_CENTRE, truth.NEW_SUBSTATION, *planned)
    )


def _system_forecast(weather: dict[str, pd.DataFrame]) -> pd.DataFrame:
    """A top-down view, made without the bottom-up forecast: today's true load in past weather, grown steadily."""
    total = pd.Series(0.0, weather["COAST"].index)
    for one in SUBSTATIONS:
        max_c, min_c = weather[one.station][["max_temperature_c", "min_temperature_c"]].to_numpy().T
        total += one.mild_day_mw * one.weather_factor(max_c, min_c)
    rows = []
    for season, years in _SEASON_YEARS.items():
        days = _SYSTEM_DIVERSITY[season] * total[total.index.month.isin(_SEASON_MONTHS[season])]
        peaks = days.groupby((days.index + pd.DateOffset(months=2)).year).max()
        rows += [
            (truth.REGION, scenario, season, year, poe, round(today * (1 + growth) ** ahead + campus_mw, 1))
            for scenario, growth in _SYSTEM_GROWTH.items()
            for ahead, year in enumerate(years, start=1)
            for campus_mw in [_campus_mw(season, year) if scenario == "high" else 0]
            for poe, today in zip(
                (10, 50, 90), np.quantile(peaks, (0.9, 0.5, 0.1)) + truth.INDUSTRIAL_LOAD.mw, strict=True
            )
        ]
    return pd.DataFrame(rows, columns=["region_id", "scenario", "season", "season_year", "poe", "demand_mw"])


def _campus_mw(season: str, year: int) -> float:
    """The high system forecast has the campus in full. It connects just before a winter, and grows in yearly steps."""
    steps = year - pd.Timestamp(truth.CAMPUS.starts).year + (season == "winter")
    return truth.CAMPUS.mw * min(max(steps, 0) / _CAMPUS_YEARS, 1)
