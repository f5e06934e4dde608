"""Half-hourly demand at the demo's substations, built up from its true parts."""

import holidays
import numpy as np
import pandas as pd
from pvlib.irradiance import erbs

from gridpeak.demo import truth
from gridpeak.demo.truth import Event, Substation
from gridpeak.demo.weather import spells
from gridpeak.stats.regression import Bools, Floats

INTERVAL_ENDS = pd.date_range(
    truth.DEMAND_STARTS, truth.DEMAND_ENDS + pd.Timedelta(days=1), freq="30min", inclusive="right", name="interval_end"
)
_MIDDLES = INTERVAL_ENDS - pd.Timedelta(minutes=15)
_LOCAL = _MIDDLES.tz_localize("Etc/GMT-10").tz_convert("Australia/Sydney").tz_localize(None)
_LOCAL_HOURS = (_LOCAL.hour + _LOCAL.minute / 60).to_numpy()
_DAYS = pd.date_range(truth.DEMAND_STARTS, truth.DEMAND_ENDS)
_DAY_INDEX = _DAYS.get_indexer(_LOCAL.normalize())

# The floor, then the hour, height and width of each hump.
_SHAPES = {
    "residential": (0.42, ((7.5, 0.2, 1.5), (18.25, 0.58, 3))),
    "commercial": (0.4, ((10, 0.35, 2.5), (14.75, 0.55, 3))),
    "agricultural": (0.7, ((13, 0.3, 5),)),
}
_DAY_OFF = {"residential": 0.95, "commercial": 0.7, "agricultural": 1}


def during(event: Event) -> Bools:
    return np.asarray((event.starts <= _MIDDLES) & ((event.ends or "2200") > _MIDDLES))


def pv_capacity(substation: Substation) -> pd.Series:
    """An S-curve of monthly capacity."""
    months = pd.date_range("2009-01", truth.DEMAND_ENDS, freq="MS", name="month")
    curve = 1 / (1 + np.exp(-(np.arange(len(months)) - 150) / 30))
    return pd.Series(substation.pv_mw * (curve - curve[0]) / (curve[-1] - curve[0]), months).round(3)


def _sun_on_plane(latitude: float) -> Floats:
    """The cosine of the sun's angle to a plane that would be flat at this latitude."""
    declination = np.radians(-23.45 * np.cos(2 * np.pi * (_MIDDLES.day_of_year.to_numpy() + 10) / 365.25))
    hour_angle = np.radians(15 * (_MIDDLES.hour + _MIDDLES.minute / 60 - 11.95).to_numpy())
    angle = np.radians(latitude)
    return np.sin(angle) * np.sin(declination) + np.cos(angle) * np.cos(declination) * np.cos(hour_angle)


def pv_per_unit(weather: pd.DataFrame) -> Floats:
    """Plain geometry for a north-facing roof, on purpose not the model that gridpeak fits."""
    clearness = weather["clearness"].reindex(_DAYS).to_numpy()[_DAY_INDEX]
    return (0.76 * clearness * np.clip(np.minimum(_sun_on_plane(-18), 3 * _sun_on_plane(-33.8)), 0, None) ** 1.1).round(
        4
    )


def irradiance(weather: pd.DataFrame) -> pd.DataFrame:
    """In the middle of each half-hour: the day's exposure, spread by the sun's height."""
    height = np.clip(_sun_on_plane(-33.8), 0, None)
    exposure = weather["solar_exposure_mj_m2"].reindex(_DAYS).to_numpy()
    ghi = height**1.15 * (exposure * 1e6 / 1800 / np.bincount(_DAY_INDEX, height**1.15))[_DAY_INDEX]
    parts = erbs(ghi, np.degrees(np.arccos(height)), _MIDDLES.day_of_year.to_numpy())
    columns = {"ghi_w_m2": ghi, "dni_w_m2": parts["dni"], "dhi_w_m2": parts["dhi"]}
    return pd.DataFrame({"observed_at": _MIDDLES, **{name: values.round() for name, values in columns.items()}})


def wind_farm(generator: np.random.Generator) -> Floats:
    wind = np.clip(0.4 + 0.35 * spells(generator, len(INTERVAL_ENDS), 0.98), 0, 1)
    return (truth.GENERATOR.mw * wind**1.5 * during(truth.GENERATOR)).round(3)


def paper_mill(generator: np.random.Generator) -> Floats:
    return (truth.INDUSTRIAL_LOAD.mw * (1 + 0.04 * spells(generator, len(INTERVAL_ENDS), 0.9))).round(3)


def metered_demand(
    substation: Substation, weather: pd.DataFrame, embedded_mw: Floats, generator: np.random.Generator
) -> pd.DataFrame:
    """What the substation's meter records, faults and all. `embedded_mw` is industrial load less generation."""
    capacity = pv_capacity(substation).reindex(_LOCAL.to_period("M").to_timestamp()).to_numpy()
    demand = underlying(substation, weather, generator) - capacity * pv_per_unit(weather) + embedded_mw
    for event in (truth.TRANSFER, truth.UNREPORTED_TRANSFER, truth.TEMPORARY_BLOCK, truth.OUTAGE, truth.SWITCHING):
        demand += event.mw * during(event) * ((event.asset == substation.name) - (event.source == substation.name))
    demand = _with_meter_faults(substation.name, demand)
    power_factor = np.clip(abs(substation.power_factor) + 0.003 * generator.standard_normal(len(demand)), 0, 1)
    columns = {"asset_id": substation.name, "interval_end": INTERVAL_ENDS, "demand_mw": demand.round(3)}
    load = demand - np.minimum(embedded_mw, 0)  # the generator supplies no MVAr
    reactive = np.copysign(load * np.tan(np.arccos(power_factor)), substation.power_factor)
    if substation.metering == "mvar":
        columns["reactive_mvar"] = reactive.round(3)
    elif substation.metering == "mva":
        columns["apparent_mva"] = np.hypot(demand, reactive).round(3)
    return pd.DataFrame(columns)


def underlying(substation: Substation, weather: pd.DataFrame, generator: np.random.Generator) -> Floats:
    max_c, min_c = weather.reindex(_DAYS)[["max_temperature_c", "min_temperature_c"]].to_numpy().T
    public = holidays.country_holidays("AU", subdiv="NSW", years=set(_DAYS.year))
    christmas = (_DAYS.strftime("%m-%d") >= "12-24") | (_DAYS.strftime("%m-%d") <= "01-03")
    day_off = (_DAYS.day_of_week >= 5) | christmas | np.array([day in public for day in _DAYS.date])
    base = np.where(day_off, _DAY_OFF[substation.load_type], 1) + truth.DAILY_NOISE * generator.standard_normal(
        len(_DAYS)
    )
    floor, humps = _SHAPES[substation.load_type]
    shape = floor + sum(height * np.exp(-0.5 * ((_LOCAL_HOURS - hour) / width) ** 2) for hour, height, width in humps)
    shape /= np.max(shape)
    weather_effect = _through_the_day(substation.weather_factor(max_c, min_c) - 1) * shape**2  # felt most at the peak
    ripple = 1 + 0.004 * spells(generator, len(INTERVAL_ENDS), 0.7)
    return substation.size_mw(_DAYS)[_DAY_INDEX] * (_through_the_day(base) * shape + weather_effect) * ripple


def _through_the_day(daily: Floats) -> Floats:
    """One day's value gives way to the next's in the small hours."""
    today = np.clip(_LOCAL_HOURS / 6, 0, 1)
    return today * daily[_DAY_INDEX] + (1 - today) * daily[np.maximum(_DAY_INDEX - 1, 0)]


def _with_meter_faults(name: str, demand: Floats) -> Floats:
    if name == truth.FALSE_ZEROS.asset:
        demand[during(truth.FALSE_ZEROS)] = 0
    if name == truth.FLAT_LINE.asset:
        demand[during(truth.FLAT_LINE)] = demand[during(truth.FLAT_LINE)][0]
    if name == truth.SCALE_ERROR.asset:
        demand[during(truth.SCALE_ERROR)] *= 1000
    return demand
