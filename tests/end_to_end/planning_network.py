"""A network in which every asset is the same load with one thing changed, so that the right forecast is arithmetic.

Each is judged against `control`, whose summer peak is about 28 MW. SA1 has no system forecast, and each other region
has one kind. `pool_inputs` is a small network beside it, whose seeded plans are for the property tests.
"""

import shutil

import numpy as np
import pandas as pd
from helpers import Results, gridpeak

ENDS = pd.date_range("2017-05-01 00:30", "2023-05-01", freq="30min")
DAYS = pd.date_range("2005-01-01", "2023-04-30")
MIDDLES = ENDS - pd.Timedelta("15min")
HOUR = (MIDDLES.hour + MIDDLES.minute / 60).to_numpy()
YEARS = (ENDS - ENDS[-1]).days.to_numpy() / 365.25
EVENING = np.exp(-(((HOUR - 17) / 4) ** 2))
NIGHT = np.exp(-((((HOUR + 9) % 24 - 12) / 3) ** 2))
SUN = np.clip(np.sin((HOUR - 6) / 12 * np.pi), 0, None)
FORECAST_YEARS = range(2024, 2034)
POOL = ["pool_a", "pool_b", "pool_c", "pool_d"]
"""The assets that take seeded plans. The first two share the parent `pool`, and the last has never been built."""
SEEDS = range(3)

_KEYS = ["scenario", "asset_id", "method", "season", "season_year", "extreme", "basis", "poe"]
_SETTINGS = """
region: SA1
half_hourly: {forecast_years: 10, simulations: 54}
calibrated: {forecast_years: 10, draws: 54}
"""
_ASSET_COLUMNS = ("asset_id", "parent_id", "from_asset_id")
_SIZED = ("_mw", "_mvar", "_mva", "customers", "dwellings")


class Study(Results):
    def __init__(self, folder, inputs, settings=_SETTINGS):
        super().__init__(folder, gridpeak("run", _write_workspace(folder, inputs, settings), "--direct"))
        self.forecast = self("from marts.demand_forecast").set_index(_KEYS)["demand_mw"].sort_index()

    def mw(self, asset, method, year, season="summer", extreme="max", basis="non_coincident", poe=50, scenario=None):
        return self.forecast[scenario or "central", asset, method, season, year, extreme, basis, poe]

    def gain(self, asset, *case, **more):
        return self.mw(asset, *case, **more) - self.mw("control", *case, **more)

    def usage(self, kind):
        return self("from marts.input_usage where input_kind = ?", kind)


def planning_inputs():
    """A table for each input file."""
    random = np.random.default_rng(5)
    high = pd.Series(21 + 6 * np.cos(2 * np.pi * DAYS.day_of_year / 365) + random.normal(0, 3.5, len(DAYS)), DAYS)
    high = high.round(1)
    times = ENDS[5:-1:6]
    observed = high[times.normalize()].to_numpy() - 4 + 4 * np.cos(2 * np.pi * (times.hour.to_numpy() - 15) / 24)
    return {
        "weather/daily": pd.DataFrame(
            {"station_id": "S", "date": DAYS, "max_temperature_c": high, "min_temperature_c": (high - 8).round(1)}
        ),
        "weather/observed": pd.DataFrame({"station_id": "S", "observed_at": times, "temperature_c": observed.round(1)}),
        **_meters(high[MIDDLES.normalize()].to_numpy(), random),
        **_registers(),
        **_outlooks(),
    }


def pool_inputs():
    """The control under several names, of which only the pool's have plans."""
    inputs = planning_inputs()
    control = inputs["demand"].query("asset_id == 'control'")
    noise = np.random.default_rng(1).normal(1, 0.005, (5, len(control)))
    names = [*POOL[:3], "control", "bystander"]
    return {kind: inputs[kind] for kind in ("weather/daily", "weather/observed")} | {
        "demand": pd.concat(
            control.assign(asset_id=name, demand_mw=(control["demand_mw"] * own).round(3))
            for name, own in zip(names, noise, strict=True)
        ),
        "assets": csv_table("asset_id,parent_id pool, pool_a,pool pool_b,pool pool_d,"),
        "load_changes": csv_table(
            "asset_id,from_asset_id,starts_on,change_mw,season,scenario,probability,uptake_years,load_type",
            *(row for seed in SEEDS for row in _seeded_plans(seed)),
        ),
    }


def transformed(inputs, size, rename):
    """The same network with every MW and count scaled, every asset renamed, and every file's rows shuffled."""
    tables = {}
    for kind, table in inputs.items():
        changed = {name: table[name].astype(float) * size for name in table if name.endswith(_SIZED)}
        changed |= {name: table[name].map(rename, na_action="ignore") for name in _ASSET_COLUMNS if name in table}
        tables[kind] = table.assign(**changed).sample(frac=1, random_state=1)
    return tables


def _write_workspace(folder, inputs, settings):
    shutil.rmtree(folder / "inputs", ignore_errors=True)
    (folder / "inputs" / "weather").mkdir(parents=True)
    (folder / "gridpeak.yml").write_text(settings)
    for kind, table in inputs.items():
        if "interval_end" in table:
            table.to_parquet(folder / "inputs" / f"{kind}.parquet", index=False)
        else:
            table.to_csv(folder / "inputs" / f"{kind}.csv", index=False)
    return folder


def _after(day):
    return (pd.Timestamp(day) < ENDS).astype(float)


def csv_table(*rows):
    head, *cells = [row.split(",") for text in rows for row in text.split()]
    return pd.DataFrame(cells, columns=head).replace("", None)


def _meters(high, random):
    weather = 1 + 0.04 * np.maximum(high - 25, 0) + 0.04 * np.maximum(18 - high, 0)
    shape = (0.6 + 0.4 * EVENING) * weather

    def metered(mw):
        return pd.Series(mw * random.normal(1, 0.005, len(ENDS)), ENDS)

    def load(mw=20):
        return metered(mw * shape)

    customers = {
        "factory": metered(np.where((HOUR > 7) & (HOUR < 21), 10, 1)),
        "night_works": metered(np.where(HOUR < 5, 30, 0.5)),
        "ski_lifts": metered(np.where(MIDDLES.month.isin([6, 7, 8]), 12, 0.2)),
        "mill_closed": metered(15 - 14.9 * _after("2022-09-15")),
        "mine_grown": metered(5 + 20 * _after("2022-09-15")),
        "meter_ended": metered(15),
        "meter_late": metered(15),
        "mill_gone": metered(15 - 15 * _after("2022-07-01")),
        "mill_listed": metered(15 * _after("2021-07-01")),
        "mill_to_close": metered(15),
    }
    generators = {"solar_farm": metered(30 * SUN), "farm_ended": metered(30 * SUN), "behind_turbine": metered(15)}
    spans = {
        "meter_ended": slice(None, "2022-06-30"),
        "mill_gone": slice(None, "2022-06-30"),
        "farm_ended": slice(None, "2021-06-30"),
        "meter_late": slice("2021-07-01", None),
        "mill_listed": slice("2021-07-01", None),
    }
    plain = "control high_only unlikely late donor giver retiring overdrawn day_child counted uncounted"
    demand = {name: load() for name in plain.split()}
    demand |= {name: load() + mw for name, mw in customers.items()}
    demand |= {name: load() - mw for name, mw in generators.items()}
    demand |= {
        "ramp": load() + metered(4 * _after("2021-10-01") + 4 * _after("2022-10-01")),
        "doubtful_ramp": load() + metered(5 * _after("2021-10-01") + 5 * _after("2022-10-01")),
        "by_season": load() + metered(10 * _after("2022-06-01")),
        "all_year": load() + metered(10 * _after("2022-06-01")),
        "grower": metered(20 * shape * 1.04**YEARS),
        "growing_giver": metered(20 * shape * 1.04**YEARS) - metered(0.7 * SUN * 4),
        "winery": load() + metered(12.0 * ((MIDDLES.day_of_year >= 60) & (MIDDLES.day_of_year <= 80))),
        "energised": load(0)["2023-02-01":],
        "flat": metered(20 * (0.92 + 0.08 * EVENING) * (0.9 + 0.1 * weather)),
        "night_child": metered(12 * (0.4 + 0.6 * NIGHT) * weather),
        "shops": load() - metered(0.7 * SUN * (4 + 0.5 * YEARS)),
        "old": load(70),
        "one_poe": load(70),
        "child": load(60),
    }
    demand["whole"] = 1.15 * demand["child"]
    rows = pd.concat(demand, names=["asset_id", "interval_end"]).to_frame("demand_mw")
    reactive = {"behind_turbine": (demand["behind_turbine"] + generators["behind_turbine"]) * np.tan(np.arccos(0.95))}
    rows["reactive_mvar"] = pd.concat(reactive, names=rows.index.names)

    def separate(series, name, measure):
        cut = {("m1", asset): mw[spans.get(asset, slice(None))] for asset, mw in series.items()}
        return pd.concat(cut, names=[name, "asset_id", "interval_end"]).round(3).rename(measure).reset_index()

    return {
        "demand": rows.round(3).reset_index(),
        "industrial_loads": separate(customers, "load_id", "demand_mw"),
        "embedded_generation": separate(generators, "generator_id", "generation_mw"),
        "pv_trace": pd.DataFrame({"interval_end": ENDS, "output_per_unit": (0.7 * SUN).round(4)}),
    }


def _registers():
    years = range(2018, 2024)
    return {
        "assets": csv_table(
            """asset_id,asset_type,parent_id,region_id,commissioned_on,retired_on
            area,,,SA1,, donor,,area,,, energised,,area,,, siblings,,,SA1,, day_child,,siblings,,,
            night_child,,siblings,,, planned,,,SA1,2025-05-01, passed_on,,,SA1,2028-05-01,
            renewal,,,SA1,, retiring,,renewal,,,2026-04-30 successor,,renewal,,2026-05-01,
            offshoot,,,SA1,2025-05-01, taker,,,SA1,2025-05-01,
            old,,,NSW1,, new,,,NSW1,2025-10-01, one_poe,,,QLD1,, counted,,,VIC1,, uncounted,,,VIC1,,
            whole,network,,TAS1,, child,,whole,,,"""
        ),
        "load_changes": csv_table(
            """asset_id,from_asset_id,starts_on,change_mw,season,scenario,probability,uptake_years,load_type
            ramp,,2021-10-01,20,,,,5,industrial doubtful_ramp,,2021-10-01,20,,,0.8,4,
            high_only,,2023-04-01,10,,high,0.2,, unlikely,,2024-05-01,30,,,0.1,5,industrial
            by_season,,2022-06-01,10,summer,,,, by_season,,2022-06-01,10,winter,,,, all_year,,2022-06-01,10,,,,,
            late,,2025-01-20,30,,,,, late,,2027-03-20,-4,,,,, late,,2060-01-01,5,,,,, flat,,2025-05-01,-10,,,,,
            energised,donor,2024-10-01,15,,,,, night_child,day_child,2026-05-01,10,,,,,
            planned,giver,2025-05-01,15,,,,, passed_on,planned,2028-05-01,5,,,,,
            successor,retiring,2026-05-01,30,,,,, offshoot,growing_giver,2025-05-01,14,,,,,
            taker,overdrawn,2025-05-01,60,,,,, mill_listed,,2021-07-01,15,,,,,industrial
            mill_to_close,,2026-05-01,-15,,,,,industrial new,,2025-10-01,30,,,,, counted,,2027-05-01,30,,,,,
            old,,2025-07-01,20,,high,,,""",
        ),
        "ratings": csv_table(
            """asset_id,starts_on,normal_mva,n_minus_1_mva
            flat,,13,13 overdrawn,,13,13 control,,40,0 control,2026-05-01,60,20"""
        ),
        "customers": csv_table(
            "asset_id,month,customer_class,customers",
            *(f"counted,{year}-04,residential,8000 shops,{year}-04,small_business,500" for year in years),
            *(f"growing_giver,{year}-04,residential,{8000 * 1.04 ** (year - 2023):.0f}" for year in years),
        ),
        "pv_capacity": csv_table(
            "asset_id,month,capacity_mw",
            *(f"shops,{year}-04,{4 + 0.5 * (year - 2023)} growing_giver,{year}-04,4" for year in range(2017, 2024)),
        ),
    }


def _seeded_plans(seed):
    """Blocks, losses and transfers at any date and size, for the scenarios `mixed`, `moved` and `undone`."""
    random = np.random.default_rng(seed)

    def day():
        return f"{pd.Timestamp('2023-06-01') + pd.Timedelta(days=random.integers(2500)):%Y-%m-%d}"

    for _ in range(5):
        one, other = random.choice(POOL, 2, replace=False)
        size, ramp, chance = random.integers(1, 25), random.integers(1, 4), random.choice([0.3, 1])
        yield f"{one},,{day()},{random.choice([-1, 1]) * size},,mixed{seed},{chance},{ramp},"
        yield f"{one},{other},{day()},{size},,mixed{seed},,{ramp},"
    for _ in range(3):
        one, other = random.permutation(POOL[:2])
        yield f"{one},{other},{day()},{random.integers(1, 40)},,moved{seed},,{random.integers(1, 4)},"
    one, other, size = random.choice(POOL[1:]), POOL[0], random.integers(1, 25)
    yield f"{one},{other},2024-05-01,{size},,undone{seed},,, {other},{one},{2024 + seed}-05-01,{size},,undone{seed},,,"


def _outlooks():
    system = ["region_id,season,season_year,poe,demand_mw,scenario"]
    for year in FORECAST_YEARS:
        for poe, mw in ((10, 107), (50, 100), (90, 95)):
            growing = mw * 1.03 ** (year - 2024)
            system += [f"NSW1,summer,{year},{poe},{mw + 30 * (year >= 2026)},", f"TAS1,summer,{year},{poe},{mw},"]
            system += [f"QLD1,summer,{year},{poe},{growing},", f"QLD1,summer,{year},{poe},{growing},same"]
            system += [f"VIC1,winter,{year},{poe},{0.85 * mw},", f"VIC1,winter,{year},{poe},{0.85 * mw},same"]
        system += [f"QLD1,summer,{year},50,{102 * 1.03 ** (year - 2024)},high"] * (year >= 2026)
    savings = [f"VIC1,summer,{year},6,{scenario}" for year in FORECAST_YEARS for scenario in ("", "same")]
    return {
        "system_forecast": csv_table(*system, "NSW1,summer,2024,5,110,"),
        "energy_efficiency": csv_table("region_id,season,season_year,saving_mw,scenario", *savings),
        "industrial_forecast": csv_table(
            "load_id,asset_id,season,season_year,demand_mw,scenario",
            "m1,meter_ended,summer,2024,15, m1,meter_ended,summer,2024,15,same m1,factory,summer,2030,20,",
        ),
        "ev_outlook": csv_table("region_id,year,penetration QLD1,2023,0.02 QLD1,2033,0.9"),
    }
