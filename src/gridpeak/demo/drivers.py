"""The demo's customers and electrification: the drivers of the half-hourly method."""

import numpy as np
import pandas as pd

from gridpeak.demo import truth
from gridpeak.demo.truth import REGION, SUBSTATIONS, Substation
from gridpeak.stats.regression import Floats

_HOURS = np.arange(0.25, 24, 0.5)
_PERIODS = np.arange(1, 49)
_CUSTOMERS_PER_MW: dict[str, dict[str, float]] = {
    "residential": {"residential": 500, "small_business": 15, "medium_business": 2, "large_business": 0.2},
    "commercial": {"residential": 20, "small_business": 120, "medium_business": 10, "large_business": 1},
    "agricultural": {"residential": 20, "small_business": 15},
}


def driver_inputs(generator: np.random.Generator) -> dict[str, pd.DataFrame]:
    return {**_customers(), **_electric_vehicles(), **_gas(generator), **_batteries(), **_other_drivers()}


def _hump(hour: float, width: float) -> Floats:
    return np.exp(-0.5 * (((_HOURS - hour + 12) % 24 - 12) / width) ** 2)


def gas_impact(season: str) -> Floats:
    """Hot water and cooking all year, and heating in the cold."""
    heating = {"summer": 0, "winter": 1}.get(season, 0.3)
    return 0.1 + 0.1 * _hump(18, 1.5) + heating * (0.5 * _hump(7.5, 1.5) + 0.4 * _hump(19, 2))


def _count(one: Substation, customer_class: str, day: str) -> float:
    """Customers grow with demand, so that demand per customer is steady."""
    return _CUSTOMERS_PER_MW[one.load_type][customer_class] * one.size_mw(pd.DatetimeIndex([day]))[0]


def _customers() -> dict[str, pd.DataFrame]:
    counted = [
        (one.name, f"{year}-04", customer_class, round(_count(one, customer_class, f"{year}-04-15")))
        for one in SUBSTATIONS
        for customer_class in _CUSTOMERS_PER_MW[one.load_type]
        for year in range(2016, 2027)
        if not one.zone
    ]
    areas = {one.name: f"{one.mesh or one.name} area" for one in SUBSTATIONS}
    dwellings = pd.DataFrame(
        [
            (one.name, areas[one.name], year, _count(one, "residential", f"{year}-06-15"))
            for one in SUBSTATIONS
            for year in range(2021, 2042, 5)
        ],
        columns=["asset_id", "area_id", "year", "dwellings"],
    )
    today = dwellings[dwellings["year"] == 2026]
    shares = today.assign(share=(today["dwellings"] / today.groupby("area_id")["dwellings"].transform("sum")).round(4))
    return {
        "customers.csv": pd.DataFrame(counted, columns=["asset_id", "month", "customer_class", "customers"]),
        "customer_connections.csv": _connections(),
        "dwellings.csv": dwellings.groupby(["area_id", "year"], as_index=False)["dwellings"].sum().round(),
        "area_shares.csv": shares[["area_id", "asset_id", "share"]],
        "customer_adjustments.csv": pd.DataFrame(
            [("Grevillea", "2032-07", "residential", 600, "A rezoning that the projections predate")],
            columns=["asset_id", "month", "customer_class", "change", "reason"],
        ),
    }


def _connections() -> pd.DataFrame:
    """The feeders' customers. The first feeder's oldest hundred were once listed on the second."""
    days = pd.date_range(truth.DEMAND_STARTS, truth.DEMAND_ENDS)
    tables = []
    for one in filter(lambda one: one.zone, SUBSTATIONS):
        for customer_class, per_mw in _CUSTOMERS_PER_MW[one.load_type].items():
            counts = per_mw * one.size_mw(days)
            connected = days[np.searchsorted(counts, np.arange(int(counts[-1])))]
            tables.append(
                pd.DataFrame({"asset_id": one.name, "customer_class": customer_class, "connected_on": connected})
            )
    rows = pd.concat(tables, ignore_index=True)
    rows.insert(0, "customer_id", [f"N{number:05}" for number in rows.index])
    earlier = rows[:100].assign(asset_id=rows["asset_id"].iloc[-1])
    rows.loc[:99, "assigned_on"] = "2020-07-01"
    return pd.concat([rows, earlier])


def _electric_vehicles() -> dict[str, pd.DataFrame]:
    charging = {"convenience": _hump(19, 2.5), "overnight": _hump(1, 2), "daytime": _hump(12, 2)}
    shares = {2026: (0.7, 0.2, 0.1), 2040: (0.4, 0.3, 0.3)}
    outlook = {"central": (0.03, 0.15, 0.35, 0.6), "high": (0.03, 0.22, 0.5, 0.75)}
    return {
        "electric_vehicles.csv": pd.DataFrame(
            [
                (one.name, "2026-03", round(_count(one, "residential", "2026-03-15") * (0.02 + 0.02 * (one.pv_mw > 5))))
                for one in SUBSTATIONS
            ],
            columns=["asset_id", "month", "vehicles"],
        ),
        "ev_outlook.csv": pd.DataFrame(
            [
                (REGION, scenario, year, penetration)
                for scenario, penetrations in outlook.items()
                for year, penetration in zip(range(2026, 2042, 5), penetrations, strict=True)
            ],
            columns=["region_id", "scenario", "year", "penetration"],
        ),
        "ev_charging_shares.csv": pd.DataFrame(
            [(name, year, share) for year, own in shares.items() for name, share in zip(charging, own, strict=True)],
            columns=["profile_id", "year", "share"],
        ),
        "ev_profiles.csv": pd.concat(
            pd.DataFrame(
                {"profile_id": name, "period": _PERIODS, "load_kw": (2 * truth.EV_KWH * shape / shape.sum()).round(4)}
            )
            for name, shape in charging.items()
        ),
    }


def _gas(generator: np.random.Generator) -> dict[str, pd.DataFrame]:
    """Summer's impact is supplied. The other seasons' come from a week in each at twenty homes."""
    homes = []
    for season, day in (("autumn", "2025-05-05"), ("winter", "2025-07-07"), ("spring", "2025-09-08")):
        ends = pd.date_range(day, periods=7 * 48 + 1, freq="30min")[1:]
        for number in range(20):
            day_kw = (0.4 + 0.8 * _hump(18.5, 3)) * (1 + number % 2 * gas_impact(season))
            demand_kw = (np.tile(day_kw, 7) * generator.lognormal(0, 0.15, len(ends))).round(3)
            home = {"customer_id": f"Home {number}", "region_id": REGION, "fuel": ("gas", "electric")[number % 2]}
            homes.append(pd.DataFrame(home | {"interval_end": ends, "demand_kw": demand_kw}))
    return {
        "gas_connections.csv": pd.DataFrame(
            [(one.name, truth.GAS_PENETRATION) for one in SUBSTATIONS if one.load_type == "residential"],
            columns=["asset_id", "penetration"],
        ),
        "gas_outlook.csv": pd.DataFrame(
            {"region_id": REGION, "year": [2025, 2045], "gas_customers": [1_500_000, 600_000]}
        ),
        "gas_impact.csv": pd.DataFrame(
            {"season": "summer", "period": _PERIODS, "impact": gas_impact("summer").round(3)}
        ),
        "gas_study.csv": pd.concat(homes, ignore_index=True),
    }


def _batteries() -> dict[str, pd.DataFrame]:
    return {
        "batteries.csv": pd.DataFrame(
            {"asset_id": truth.NETWORK, "month": ["2026-04", "2041-04"], "capacity_mw": [4, 34]}
        ),
        "battery_profile.csv": pd.DataFrame(
            {"period": _PERIODS, "charge_per_unit": (0.35 * _hump(11.5, 2) - 0.3 * _hump(19, 2)).round(3)}
        ),
    }


def _other_drivers() -> dict[str, pd.DataFrame]:
    """Neither has an effect planted."""
    years = np.arange(2016, 2043)
    return {
        "annual_drivers.csv": pd.DataFrame(
            {"driver_id": "price_c_per_kwh", "year": years, "value": (28 + 3 * np.sin(years)).round(1)}
        ),
        "school_holidays.csv": pd.DataFrame(
            [
                (REGION, f"{year}-{starts}", f"{year + (ends < starts)}-{ends}")
                for year in range(2012, 2027)
                for starts, ends in (("04-10", "04-25"), ("07-03", "07-18"), ("09-25", "10-10"), ("12-20", "01-28"))
            ],
            columns=["region_id", "starts_on", "ends_on"],
        ),
    }
