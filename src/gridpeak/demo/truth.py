"""What is planted in the demo network. Tests hold the results against these figures."""

from dataclasses import dataclass
from datetime import date
from typing import Literal

import numpy as np
import pandas as pd

from gridpeak.stats.regression import Floats

SEED = 2016
REGION = "NSW1"
NETWORK = "Demo Network"
WEATHER_STARTS = date(1995, 5, 1)
DEMAND_STARTS = date(2016, 5, 1)
DEMAND_ENDS = date(2026, 4, 30)
LAST_YEAR = date(2025, 4, 30)
"""The demo's first release is as of this day, so that the report can say what has changed since."""
COOLING_ABOVE_C = 25.0
HEATING_BELOW_C = 19.0
DAILY_NOISE = 0.02
OBSERVATIONS_START = date(2012, 5, 1)
EV_KWH = 6.0
"""What a vehicle charges in a day."""
GAS_PENETRATION = 0.6
CONNECTION_POINTS = {"COAST": "Coast Terminal", "INLAND": "Inland Terminal"}
"""The assets near each weather station share one."""


@dataclass(frozen=True)
class Substation:
    name: str
    load_type: Literal["residential", "commercial", "agricultural"]
    station: Literal["COAST", "INLAND"]
    latitude: float
    longitude: float
    mild_day_mw: float
    """A mild working day's underlying peak at the end of the record."""
    growth: float
    """Straight-line growth each year, as a share of mild_day_mw."""
    cooling: float
    """Share added for each degree of maximum temperature above COOLING_ABOVE_C."""
    heating: float
    pv_mw: float
    """Capacity at the end of the record."""
    power_factor: float
    """Negative when leading."""
    metering: Literal["mvar", "mva", "mw"] = "mvar"
    mesh: str | None = None
    zone: str | None = None
    """For a feeder: its zone substation, whose meter reads the sum of its feeders."""

    def size_mw(self, days: pd.DatetimeIndex) -> Floats:
        years_before_end = (pd.Timestamp(DEMAND_ENDS) - days).days.to_numpy() / 365.25
        return self.mild_day_mw * (1 - self.growth * years_before_end)

    def weather_factor(self, max_c: Floats, min_c: Floats) -> Floats:
        """A warm night adds a little to a hot day, and a cold one to a cold day."""
        hot = np.maximum(max_c - COOLING_ABOVE_C + 0.2 * (min_c - 18), 0)
        cold = np.maximum(HEATING_BELOW_C - max_c + 0.2 * (8 - min_c), 0)
        return 1 + self.cooling * hot + self.heating * cold


SUBSTATIONS = (
    Substation("Banksia Hill", "residential", "INLAND", -33.78, 150.84, 30, 0.02, 0.045, 0.05, 16, 0.97),
    Substation("Coolabah", "commercial", "COAST", -33.86, 151.19, 42, -0.01, 0.02, 0.02, 2, -0.99),
    Substation("Grevillea", "residential", "COAST", -33.92, 151.15, 26, 0.005, 0.04, 0.05, 7, 0.95),
    Substation("Hakea", "residential", "COAST", -33.94, 151.17, 18, 0.015, 0.04, 0.05, 5, 0.96),
    Substation("Ironbark", "commercial", "INLAND", -33.84, 150.88, 20, 0.01, 0.025, 0.025, 3, 0.92),
    Substation("Jarrah Creek", "residential", "INLAND", -33.70, 150.78, 14, 0.01, 0.045, 0.055, 6, 0.94, "mva"),
    Substation("Kurrajong Pumps", "agricultural", "INLAND", -33.62, 150.75, 6, 0, 0, 0, 0, 0.9, "mw"),
    Substation("Lilly North", "residential", "COAST", -33.76, 151.22, 12, 0.01, 0.035, 0.05, 3, 0.98, mesh="Lilly"),
    Substation("Lilly South", "residential", "COAST", -33.79, 151.23, 15, 0.01, 0.035, 0.05, 4, 0.98, mesh="Lilly"),
    Substation("Mulga 1", "residential", "INLAND", -33.90, 150.80, 3, 0.02, 0.045, 0.05, 2.5, 0.97, zone="Mulga"),
    Substation("Mulga 2", "commercial", "INLAND", -33.90, 150.81, 2.5, 0.01, 0.025, 0.025, 0.3, 0.95, zone="Mulga"),
)
STATIONS = {"COAST": (-33.88, 151.20), "INLAND": (-33.75, 150.80)}
CONFIDENTIAL = "Kurrajong Pumps"
"""It supplies one customer."""
RATINGS = (
    ("Banksia Hill", None, 76, 54, 20),
    ("Coast Terminal", None, 300, 150, None),
    ("Coolabah", None, 90, 52, None),
    ("Grevillea", None, 76, 45, 20),
    ("Hakea", None, 50, 30, 15),
    ("Hakea", "2031-10-01", 90, 60, None),
    ("Inland Terminal", None, 240, 150, None),
    ("Ironbark", None, 66, 40, None),
    ("Jarrah Creek", None, 40, 25, 10),
    ("Kurrajong Pumps", None, 10, None, None),
    ("Lilly", None, 76, 50, None),
    ("Mulga", None, 20, 10, 5),
    ("Mulga 1", None, 6, None, 1),
    ("Mulga 2", None, 6, None, 1),
    ("Nardoo", None, 40, 20, None),
)
"""Each asset's normal, N-1 and reverse ratings in summer, in MVA, from a day."""
UPGRADE_COSTS = {"Banksia Hill": 9_000_000, "Coolabah": 12_000_000, "Hakea": 8_000_000, "Jarrah Creek": 350_000}
OUTAGE_RATE = {"outages_per_year": 0.02, "repair_hours": 1900, "value_of_reliability_per_mwh": 40_000}


@dataclass(frozen=True)
class Event:
    asset: str
    starts: str
    """In market time."""
    ends: str | None
    mw: float
    story: str
    source: str | None = None


TRANSFER = Event("Hakea", "2021-05-01", None, 5, "Two feeders move from Grevillea for good", source="Grevillea")
UNREPORTED_TRANSFER = Event(
    "Banksia Hill", "2022-09-14 11:30", None, 4, "Load moves from Ironbark, and no one records it", source="Ironbark"
)
TEMPORARY_BLOCK = Event("Ironbark", "2018-10-01", "2019-05-01", 4, "A tunnel boring machine runs for a summer")
OUTAGE = Event("Banksia Hill", "2023-02-07", "2023-02-09", -14, "A transformer is out for two days")
SWITCHING = Event("Coolabah", "2024-02-12", "2024-02-16", 18, "It carries a neighbour's load for four days")
FALSE_ZEROS = Event("Grevillea", "2019-07-08 09:00", "2019-07-11 15:00", 0, "The meter reports zeros")
FLAT_LINE = Event("Hakea", "2020-01-13 10:00", "2020-01-15 10:00", 0, "The meter sticks on one value")
SCALE_ERROR = Event("Coolabah", "2022-01-18", "2022-01-20", 0, "Kilowatts are recorded as megawatts")
NEW_SUBSTATION = Event("Nardoo", "2029-05-01", None, 6, "A planned substation takes load", source="Banksia Hill")
DATA_CENTRE = Event("Coolabah", "2028-05-01", None, 8, "A data centre connects")
CAMPUS = Event("Grevillea", "2029-05-01", None, 24, "A data centre campus is likely in the high scenario")
ESTATE = Event("Jarrah Creek", "2028-05-01", None, 6, "An even chance of an estate, built over three years")
FAST_CHARGERS = Event("Jarrah Creek", "2027-05-01", None, 1.5, "Highway fast chargers connect")
WEATHER_GAP = Event("INLAND", "2020-02-03", "2020-02-13", 0, "The weather station is down for ten days")

GENERATOR = Event("Jarrah Creek", "2019-09-01", None, 7, "A wind farm of this capacity connects")
INDUSTRIAL_LOAD = Event("Ironbark", "2016-05-01", None, 9, "A paper mill draws this much around the clock")
