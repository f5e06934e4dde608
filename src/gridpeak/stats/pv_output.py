"""Rooftop PV output per unit of capacity, from irradiance or daily solar exposure.

Where a sample of systems has been measured, a GAM learns from it (AusNet 2025 §2.2.3). Elsewhere pvlib models it.
"""

from typing import NamedTuple

import numpy as np
import pandas as pd
from pvlib import clearsky, irradiance, pvsystem, solarposition, temperature

from gridpeak.settings import RooftopPv
from gridpeak.stats.gam import fit_additive
from gridpeak.stats.regression import Floats

# Degrees from facing the equator, and the share of a suburb's panels.
_ROOFS = ((0, 0.6), (90, 0.2), (270, 0.2))
_POWER_PER_C = -0.004
_WIND_M_S = 2.0
_TYPICAL_CLEARNESS = 0.75
_MIN_SAMPLE = 1000  # sunlit half-hours: about six weeks
_MAX_CLEARNESS = 1.25
_MIN_CLEAR_W_M2 = 50  # below this a ratio to the clear sky is mostly noise


class Site(NamedTuple):
    """A place in degrees north and east, and how many minutes its stamps are ahead of UTC."""

    latitude: float
    longitude: float
    market_minutes: int


def modelled_output(
    days: pd.DataFrame,
    observations: pd.DataFrame,
    sample: pd.Series,
    site: Site,
    settings: RooftopPv,
) -> pd.DataFrame:
    """Model half-hourly PV output per unit of capacity, as interval_end, output_per_unit and source in market time.

    `days` has day, solar_exposure_mj_m2, max_temperature_c and min_temperature_c. `observations` has observed_at and
    ghi_w_m2, and may have dni_w_m2 and dhi_w_m2. `sample` is measured output by interval end.

    Irradiance is the Haurwitz clear sky, scaled by any measurement within the hour, else by the day's exposure, else by
    the month's mean. The Erbs model splits it into direct and diffuse. With a large enough sample, a GAM converts it to
    output (AusNet 2025 §2.2.3); otherwise the Faiman and PVWatts models do.
    """
    days = days.sort_values("day")
    middles = pd.DatetimeIndex(np.add.outer(days["day"].to_numpy(), np.arange(15, 1440, 30).astype("m8[m]")).ravel())
    zenith, azimuth = _sun(middles, site)
    clear = _clear_sky(zenith)
    clear_mj = clear.reshape(-1, 48).sum(axis=1) * 1800 / 1e6
    daily = np.repeat(days["solar_exposure_mj_m2"].to_numpy(float) / np.maximum(clear_mj, 1e-6), 48)
    measured = _measured_clearness(middles, observations, site)
    clearness = pd.Series(np.where(np.isnan(measured), daily, measured)).clip(upper=_MAX_CLEARNESS)
    typical = clearness.groupby(middles.month).transform("mean").fillna(_TYPICAL_CLEARNESS)
    air_c = np.repeat((0.75 * days["max_temperature_c"] + 0.25 * days["min_temperature_c"]).fillna(20).to_numpy(), 48)
    lit = clear > 0
    output = np.zeros(len(middles))
    ghi = clear * clearness.fillna(typical).to_numpy()
    sun = pd.DataFrame(irradiance.erbs(ghi[lit], zenith[lit], middles.day_of_year.to_numpy()[lit]), middles[lit])
    sun = sun.assign(ghi=ghi[lit])[["ghi", "dni", "dhi"]]
    sun.update(_measured_parts(sun.index, observations))
    sampled = sample.reindex(sun.index + pd.Timedelta(minutes=15)).to_numpy(float)
    seen = ~np.isnan(sampled + measured[lit])
    if seen.sum() >= _MIN_SAMPLE:
        output[lit] = fit_additive(sun.to_numpy()[seen], sampled[seen])(sun.to_numpy())
    else:
        from_equator = (azimuth + (180 if site.latitude > 0 else 0)) % 360
        output[lit] = _fleet_output(sun, zenith[lit], from_equator[lit], air_c[lit], settings)
    output = np.clip(output * settings.efficiency, 0, 1)
    source = np.select([~np.isnan(measured), ~np.isnan(daily)], ["irradiance", "solar_exposure"], "typical")
    return pd.DataFrame(
        {"interval_end": middles + pd.Timedelta(minutes=15), "output_per_unit": output, "source": source}
    )


def clear_sky_share(middles: pd.DatetimeIndex, site: Site) -> Floats:
    """Return the clear sky's irradiance at each time, as a share of that with the sun overhead."""
    return _clear_sky(_sun(middles, site)[0]) / _clear_sky(np.zeros(1))


def _sun(times: pd.DatetimeIndex, site: Site) -> tuple[Floats, Floats]:
    """Zenith and azimuth in degrees, by the closed forms: good to a fraction of a degree, and far quicker than SPA."""
    day_of_year = times.day_of_year.to_numpy()
    declination = solarposition.declination_spencer71(day_of_year)
    hours = (times - times.normalize()).total_seconds().to_numpy() / 3600
    solar_hours = (
        hours
        + (site.longitude - site.market_minutes / 4) / 15
        + solarposition.equation_of_time_spencer71(day_of_year) / 60
    )
    hour_angle = np.radians((15 * solar_hours) % 360 - 180)
    zenith = solarposition.solar_zenith_analytical(np.radians(site.latitude), hour_angle, declination)
    azimuth = solarposition.solar_azimuth_analytical(np.radians(site.latitude), hour_angle, declination, zenith)
    return np.degrees(zenith), np.degrees(azimuth)


def _clear_sky(zenith: Floats) -> Floats:
    return clearsky.haurwitz(pd.Series(zenith))["ghi"].to_numpy()


def _measured_clearness(middles: pd.DatetimeIndex, observations: pd.DataFrame, site: Site) -> Floats:
    """Irradiance as a share of the clear sky's: the half-hour's mean, or else the nearest within the hour."""
    if observations.empty:
        return np.full(len(middles), np.nan)
    times = pd.DatetimeIndex(observations["observed_at"])
    clear = _clear_sky(_sun(times, site)[0])
    lit = clear > _MIN_CLEAR_W_M2
    shares = pd.Series(observations["ghi_w_m2"].to_numpy()[lit] / clear[lit], times[lit])
    means = shares.groupby(shares.index.ceil("30min") - pd.Timedelta(minutes=15)).mean()
    return means.reindex(middles, method="nearest", tolerance=pd.Timedelta(hours=1)).to_numpy()


def _measured_parts(middles: pd.DatetimeIndex, observations: pd.DataFrame) -> pd.DataFrame:
    """Direct and diffuse irradiance, where both were measured within half an hour."""
    parts = observations.set_index("observed_at").reindex(columns=["dni_w_m2", "dhi_w_m2"]).dropna()
    if parts.empty:
        return pd.DataFrame()
    means = parts.groupby(parts.index.ceil("30min") - pd.Timedelta(minutes=15)).mean().set_axis(["dni", "dhi"], axis=1)
    return means.reindex(middles, method="nearest", tolerance=pd.Timedelta(minutes=30))


def _fleet_output(sun: pd.DataFrame, zenith: Floats, azimuth: Floats, air_c: Floats, settings: RooftopPv) -> Floats:
    ghi, dni, dhi = sun.to_numpy().T
    output = np.zeros(len(sun))
    for facing, share in _ROOFS:
        on_panel = irradiance.get_total_irradiance(settings.tilt_degrees, facing, zenith, azimuth, dni, ghi, dhi)
        cell_c = temperature.faiman(on_panel["poa_global"], air_c, _WIND_M_S)
        output += share * pvsystem.pvwatts_dc(on_panel["poa_global"], cell_c, 1, _POWER_PER_C)
    return output
