"""Every setting that shapes a result, with its default and meaning. No default is written anywhere else."""

from datetime import date
from typing import Annotated, Any, Literal, get_args

from pydantic import Field, ValidationInfo, field_validator, model_validator

from gridpeak.contract.file_rules import FileRule
from gridpeak.contract.time_zones import TimeZone
from gridpeak.errors import did_you_mean
from gridpeak.settings.operating import Export, Monitoring, Resources, Retention, Schedule
from gridpeak.settings.regions import BUILT_IN, Region
from gridpeak.settings.section import MonthDay, Section
from gridpeak.settings.sources import Sources

Pooling = Literal["three_year", "single_year", "all_years", "slopes_by_year", "f_test"]
StartingPoint = Literal["with_growth", "line", "point", "tested"]
Growth = Literal[
    "reviewed", "tested", "linear", "cubic", "flat", "population", "population_regression", "neighbour", "system"
]
OPTION_CHOICES = {"pooling": get_args(Pooling), "starting_point": get_args(StartingPoint), "growth": get_args(Growth)}
"""The settings with fixed choices that an override can also give for one asset."""
Share = Annotated[float, Field(ge=0, le=1)]


class Calendar(Section):
    """Days that are not ordinary working days."""

    christmas_starts: MonthDay = "12-22"
    """First day of the Christmas period, as MM-DD. A region may have its own `shutdown` instead."""
    christmas_ends: MonthDay = "01-07"
    """Last day of the Christmas period, as MM-DD."""
    extra_holidays: list[date] = []
    """Local holidays beyond the region's public ones, as YYYY-MM-DD."""


class Cleaning(Section):
    """Which readings and days are fit to use."""

    flat_line_hours: float = Field(default=6, ge=1)
    """A reading that stays exactly the same for this long is a stuck meter."""
    scale_error_ratio: float = Field(default=4, gt=1)
    """A reading this many times the asset's high days in the surrounding year is a scale error."""
    min_day_coverage: Share = 0.8
    """Share of a day's half-hours needed for its maximum to count."""
    min_parent_coverage: Share = 0.8
    """Share of a parent's load that must be metered for the rest to be estimated."""
    retired_after_days: int = Field(default=180, ge=1)
    """An asset with no usable reading for this long before its region's data ends is retired."""


class Detection(Section):
    """Finding outages, switching, steps and meter faults."""

    enabled: bool = True
    """When false, only obviously bad readings are set aside, and only supplied changes restate history."""
    min_event: float = Field(default=0.075, gt=0)
    """The smallest spike, outage or brief switching that is removed, as a share of the asset's peak."""
    min_step: float = Field(default=0.08, gt=0)
    """The smallest lasting change that is removed or restated, as a share of the asset's level."""
    min_interruption_mw: float = Field(default=50, ge=0)
    """The least load that a storm or load shedding must take to be found without sharp edges, as in a market zone."""
    max_switching_days: int = Field(default=240, ge=7)
    """A change that is undone within this time is switching."""
    min_permanent_days: int = Field(default=60, ge=7)
    """A step that is newer than this is taken as switching that has not yet ended."""
    transfer_days: int = Field(default=14, ge=0)
    """Opposite steps this close in time may be the two ends of a transfer."""
    transfer_neighbours: int = Field(default=6, ge=1)
    """And one asset must be among this many nearest the other; without coordinates, they must share a parent."""


class Weather(Section):
    """The weather record, and the choice of station."""

    years: int = Field(default=30, ge=1, le=150)
    """How many of the latest seasons of weather are simulated."""
    min_completeness: Share = 0.9
    """Share of days that a station must have observed to be preferred, or a season to be simulated."""
    distance_penalty_per_km: float = Field(default=0.002, ge=0)
    """R² that a station gives up for each kilometre from the asset."""
    short_record_penalty_per_year: float = Field(default=0.005, ge=0)
    """R² that a station gives up for each year by which its record is short."""


class RooftopPv(Section):
    """Rooftop PV capacity and output."""

    capacity_source: Literal["asset", "postcode"] = "asset"
    """Which capacity is used where an asset has both; the other checks it."""
    capacity_tolerance: Share = 0.2
    """Gap between the two capacities that makes a finding."""
    first_year: int = Field(default=2009, ge=1990, le=2100)
    """Before an asset's first record, its capacity rises in a line from nothing at the start of this year."""
    tilt_degrees: float = Field(default=22, ge=0, le=90)
    """Tilt of the modelled panels."""
    efficiency: Share = 0.85
    """Share of the modelled or sampled panels' output left after inverter, wiring, shade and dirt."""


class Normalisation(Section):
    """Weather normalisation (AEMO 2016 §2.3)."""

    weather_variable: str = "max_min"
    """What demand is regressed on: max_min, mean, hour, humidity, a driver_id of daily_drivers, or best_fit."""
    weather_hour: int = Field(default=18, ge=0, le=23)
    """The local hour whose temperature is the variable `hour`."""
    pooling: Pooling = "three_year"
    """Which seasons share a regression: three_year, single_year, all_years, slopes_by_year or f_test."""
    min_season_coverage: Share = 0.5
    """Share of a season's working days that an asset needs for the season to be normalised."""
    max_mild_share: float = Field(default=0.75, ge=0, le=0.9)
    """Largest share of working days that may be excluded as mild."""
    unusual_day_sigmas: float = Field(default=4, gt=0)
    """A day this many robust standard deviations from what its weather implies is unusual, unless such days recur."""
    min_r_squared: Share = 0.3
    """Below this, an asset is not weather sensitive and takes the constant model."""
    draws: int = Field(default=500, ge=10, le=10_000)
    """Draws of the model error for each weather year."""


class Trend(Section):
    """The historical trend and its review (AEMO 2016 §2.4 and §2.5)."""

    starting_point: StartingPoint = "with_growth"
    """line, point, tested, or with_growth: off the line when growth is a trend, and otherwise off the point."""
    growth: Growth = "reviewed"
    """reviewed, tested, linear, cubic, flat, population, population_regression, neighbour or system."""
    history_years: int = Field(default=10, ge=3)
    """How many of the latest years the trend is fitted to."""
    min_years: int = Field(default=5, ge=3)
    """A history shorter than this is too short for a trend."""
    significance: float = Field(default=0.05, gt=0, lt=1)
    """Significance level of every test of trends and slopes."""
    base_year: int = 1999
    """The cubic's time is log(year - base_year)."""
    horizon_years: int = Field(default=15, ge=1, le=50)
    """Years from the end of the forecast to the cubic's horizon year."""
    horizon_range: float = Field(default=0.25, ge=0, lt=1)
    """Horizon values are tried this far either side of their centre, as a share of it."""
    horizon_values: int = Field(default=11, ge=1, le=101)
    """How many horizon values are tried."""
    min_horizon_growth: float = Field(default=-0.005, gt=-1, le=0)
    """Floor on the yearly growth rate that places the centre of the horizon values."""
    turn_years: int = Field(default=4, ge=3)
    """How many of the latest years are examined for a turn against the trend, or for growth that has slowed."""
    max_growth: float = Field(default=0.03, gt=0)
    """A path is implausible if it moves by more than this share in a year, unless the history supports that pace."""
    max_jump: float = Field(default=0.1, gt=0)
    """A path that starts further than this share from the last normalised value is implausible."""


class ConnectionPoint(Section):
    """The forecast, its adjustments and its reconciliation (AEMO 2016 §2.6 and §2.7)."""

    forecast_years: int = Field(default=10, ge=1, le=30)
    """How many summers and winters are forecast."""
    profile_years: int = Field(default=5, ge=1)
    """How many of the latest seasons give the high-demand day's demand and PV profiles."""
    diversity_years: int = Field(default=5, ge=1)
    """How many of the latest seasons are averaged for a diversity factor."""
    blending_years: int = Field(default=4, ge=1)
    """Years over which the blending factor rises from 0 to 1."""
    reconciliation: Literal["indices", "trim"] = "indices"
    """For non-coincident demand: AEMO's growth indices, or ACIL Allen's trim (the coincident scaling factor)."""
    system_losses: float = Field(default=0, ge=0, lt=0.5)
    """Share of the system forecast that is lost before it reaches the assets."""
    max_scaling: float = Field(default=1.15, gt=1)
    """Assets within this factor of the system forecast are the whole system. Others take only its growth."""
    system_asset: str | None = None
    """An asset whose half-hourly forecast is its region's system forecast, in place of the system_forecast input."""


class HalfHourly(Section):
    """The simulation of maximum and minimum demand (AusNet 2025)."""

    forecast_years: int = Field(default=15, ge=1, le=30)
    """How many of each season are forecast."""
    history_years: int = Field(default=14, ge=1, le=50)
    """How many of the latest years are fitted and resampled."""
    simulations: int = Field(default=200, ge=20, le=2000)
    """How many years are simulated."""
    blocks: Literal["seasonal", "variable"] = "seasonal"
    """Weather is resampled in whole seasons, as AusNet does, or in Monash's variable blocks of 4 to 14 days."""
    series: Literal["average", "extremes"] = "average"
    """Forecast half-hourly averages, or fit the highest and the lowest reading of each half-hour apart."""
    degree_day_base_c: float = Field(default=18.5, ge=5, le=30)
    """A day's mean temperature counts as cooling degrees above this, and as heating degrees below."""
    half_life_years: float = Field(default=4, ge=0.5)
    """History counts half as much in the fits for each of these that it is old."""
    trend_years: int = Field(default=4, ge=1)
    """How many of the latest years give the trend in customers, and in each class's ratio to residential."""
    pv_system_kw: float = Field(default=6.6, gt=0)
    """The size of a PV system, to count them where pv_capacity has no installations."""
    ev_saturation_year: int = Field(default=2050, ge=2000, le=2200)
    """An EV outlook that ends before this year goes on to one vehicle per customer in it."""
    all_electric_from: date | None = None
    """New customers get no gas from this day, as in Victoria from 2024-01-01."""
    share_at_minimum: Share = 0.4
    """Share of a new block load that is drawn at the time of minimum demand."""


class Calibrated(Section):
    """The recommended forecast."""

    forecast_years: int = Field(default=15, ge=1, le=30)
    """How many of each season are forecast."""
    draws: int = Field(default=200, ge=20, le=2000)
    """How many futures are simulated."""
    warming_c_per_decade: float = Field(default=0, ge=0, le=2)
    """Each weather year is warmed at this rate, from its own year to the one that is forecast."""
    generator_firm_share: Share = 0
    """Share of embedded generators' usual output that is counted on at maxima, and in hours and energy at risk."""


class Predispatch(Section):
    """The five-minute forecast."""

    min_history_days: int = Field(default=7, ge=2, le=14)
    """A run needs this many of the previous 14 days to have at least half their intervals."""


class Planning(Section):
    """Constraints, and what the report and the workbook lead with."""

    method: Literal["calibrated", "connection_point", "half_hourly"] = "calibrated"
    """The headline method. An asset that it does not forecast takes another."""
    normal_poe: int = Field(default=10, ge=1, le=99)
    """The headline holds the normal and reverse ratings against the published POE nearest this."""
    n_minus_1_poe: int = Field(default=50, ge=1, le=99)
    """And the N-1 rating against the one nearest this."""
    value_of_reliability_per_mwh: float | None = Field(default=None, ge=0)
    """The cost of each unserved MWh, in the region's currency, where outage_rates gives none."""
    discount_rate: float = Field(default=0.06, gt=0, le=0.5)
    """The real yearly rate at which upgrade costs are discounted; 0.06 is 6%."""
    battery_efficiency: float = Field(default=0.85, gt=0, le=1)
    """The share of the energy put into a battery that comes out again."""
    review_share: Share = 0.05
    """An asset is listed for review if a decision would move its peak by this share; see docs/how-to/review.md."""
    review_years: int = Field(default=5, ge=1, le=30)
    """The peaks of this many forecast years count for that."""
    sign_off_share: Share = 0.02
    """A signed-off asset is listed again when a signed peak has moved by more than this share."""


class Settings(Section):
    regions: dict[str, Region] = {}
    """Regions beyond the built-in ones, and changes to those, by name; see docs/how-to/regions.md."""
    region: str | None = None
    """The region of any asset that assets.csv does not place: NSW1, QLD1, SA1, TAS1, VIC1, WA, NT, NZ or your own."""
    time_zone: TimeZone | None = None
    """Clock of stamps without an offset in plain files, such as Australia/Sydney. Unset: market time."""
    files: list[FileRule] = []
    """Rules for files with their own column names, units, stamps, dates or decimal marks; see docs/how-to/files.md."""
    poe_levels: list[Annotated[int, Field(ge=1, le=99)]] = [10, 50, 90]
    """Probabilities of exceedance to publish, in per cent. 50 is always included."""
    seed: int = Field(default=0, ge=0, lt=2**63)
    """Seed of every random draw."""
    calendar: Calendar = Calendar()
    cleaning: Cleaning = Cleaning()
    detection: Detection = Detection()
    weather: Weather = Weather()
    rooftop_pv: RooftopPv = RooftopPv()
    normalisation: Normalisation = Normalisation()
    trend: Trend = Trend()
    connection_point: ConnectionPoint = ConnectionPoint()
    half_hourly: HalfHourly = HalfHourly()
    calibrated: Calibrated = Calibrated()
    predispatch: Predispatch = Predispatch()
    planning: Planning = Planning()
    sources: Sources | None = Field(default=None, exclude=True)
    """What `gridpeak fetch` contacts: nemweb, price_and_demand, silo or open_meteo; see docs/how-to/fetch.md."""
    schedule: Schedule = Field(default=Schedule(), exclude=True)
    monitoring: Monitoring = Field(default=Monitoring(), exclude=True)
    releases: Retention = Field(default=Retention(), exclude=True)
    resources: Resources = Field(default=Resources(), exclude=True)
    export: Export = Field(default=Export(), exclude=True)

    @property
    def region_ids(self) -> tuple[str, ...]:
        """The names of the built-in regions, and then of the declared ones."""
        return tuple(BUILT_IN | self.regions)

    def region_named(self, name: str) -> Region:
        """Return a declared or a built-in region."""
        return self.regions.get(name) or Region(**BUILT_IN[name])

    @model_validator(mode="before")
    @classmethod
    def _with_what_regions_inherit(cls, given: Any) -> Any:
        """A change to a built-in region keeps the rest of it, and a Christmas period that is set holds everywhere."""
        if not isinstance(given, dict) or not isinstance(regions := given.get("regions"), dict):
            return given
        calendar = given.get("calendar")
        has_christmas = isinstance(calendar, dict) and {"christmas_starts", "christmas_ends"} & calendar.keys()
        shared = {"shutdown": None} if has_christmas else {}
        inherited = {
            name: BUILT_IN.get(str(name).upper(), {}) | shared | own if isinstance(own, dict) else own
            for name, own in regions.items()
        }
        return given | {"regions": inherited}

    @field_validator("regions")
    @classmethod
    def _in_upper_case(cls, regions: dict[str, Region]) -> dict[str, Region]:
        named = {name.strip().upper(): region for name, region in regions.items()}
        if len(named) < len(regions):
            raise ValueError("two of the names differ only in case, so keep one")
        return named

    @field_validator("region")
    @classmethod
    def _known_region(cls, region: str | None, info: ValidationInfo) -> str | None:
        known = BUILT_IN | info.data.get("regions", {})
        if region is not None and "regions" in info.data and region.upper() not in known:
            advice = f"The regions are {', '.join(known)}. Declare any other under regions; see docs/how-to/regions.md"
            raise ValueError(did_you_mean(region, known) + advice)
        return region and region.upper()

    @field_validator("poe_levels")
    @classmethod
    def _with_median(cls, levels: list[int]) -> list[int]:
        return sorted({*levels, 50})
