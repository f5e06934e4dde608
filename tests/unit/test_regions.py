"""Regions in the settings: what follows from a time zone, what can be set, and what is refused."""

import pytest

from gridpeak.errors import InputError
from gridpeak.runs.scaffold import create_workspace, declare_region
from gridpeak.settings import Settings
from gridpeak.settings.file import read_settings
from gridpeak.settings.regions import BUILT_IN


def settings(tmp_path, text):
    (tmp_path / "gridpeak.yml").write_text(text)
    return read_settings(tmp_path / "gridpeak.yml")


def region(tmp_path, keys, name="MINE"):
    return settings(tmp_path, f"regions:\n  {name}: {{{keys}}}").region_named(name)


@pytest.mark.parametrize(
    ("zone", "market_time", "hemisphere", "currency", "weekend", "date_order", "shutdown"),
    [
        ("America/Chicago", "UTC-06:00", "north", "USD", ["saturday", "sunday"], "month_first", ["12-24", "01-01"]),
        ("America/St_Johns", "UTC-03:30", "north", "CAD", ["saturday", "sunday"], "day_first", ["12-24", "01-01"]),
        ("Europe/Dublin", "UTC+00:00", "north", "EUR", ["saturday", "sunday"], "day_first", ["12-24", "01-01"]),
        ("Asia/Riyadh", "UTC+03:00", "north", "SAR", ["friday", "saturday"], "day_first", []),
        ("America/Santiago", "UTC-04:00", "south", "CLP", ["saturday", "sunday"], "day_first", None),
    ],
)
def test_a_time_zone_is_enough(tmp_path, zone, market_time, hemisphere, currency, weekend, date_order, shutdown):
    one = region(tmp_path, f"time_zone: {zone}")
    assert (one.market_time, one.hemisphere, one.currency) == (market_time, hemisphere, currency)
    assert (one.weekend, one.date_order, one.shutdown) == (weekend, date_order, shutdown)
    assert one.winter == {"north": [12, 1, 2], "south": [6, 7, 8]}[hemisphere]


def test_everything_can_be_set_and_survives_being_stored(tmp_path):
    keys = "time_zone: America/Toronto, subdivision: ON, market_time: -5, summer: [8, 6, 7], winter: [1, 2, 12, 11]"
    given = settings(
        tmp_path, f"region: ieso\nregions:\n  ieso: {{{keys}, weekend: [Sun], shutdown: [], currency: usd}}"
    )
    one = given.region_named(given.region)
    assert (one.subdivision, one.market_minutes, one.summer, one.winter) == ("ON", -300, [6, 7, 8], [11, 12, 1, 2])
    assert (one.weekend, one.shutdown, one.currency) == (["sunday"], [], "USD")
    assert Settings.model_validate_json(given.model_dump_json()).regions == given.regions


def test_the_built_in_regions_keep_their_markets_clocks():
    minutes = {name: Settings().region_named(name).market_minutes for name in BUILT_IN}
    assert minutes == dict.fromkeys(["NSW1", "QLD1", "SA1", "TAS1", "VIC1"], 600) | {"WA": 480, "NT": 570, "NZ": 720}


def test_a_change_to_a_built_in_region_keeps_the_rest_of_it(tmp_path):
    one = region(tmp_path, "summer: [12, 1, 2]", "SA1")
    assert (one.summer, one.time_zone, one.market_minutes) == ([12, 1, 2], "Australia/Adelaide", 600)


def test_a_christmas_period_that_is_set_holds_in_the_north_too(tmp_path):
    given = settings(tmp_path, "calendar: {christmas_ends: 01-03}\nregions:\n  GB: {time_zone: Europe/London}")
    assert given.region_named("GB").shutdown is None


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ("time_zone: America/Chicgo", "Did you mean 'America/Chicago'?"),
        ("time_zone: New York", "Did you mean 'America/New_York'?"),
        ("time_zone: America/Chicago, subdivision: Texs", "Did you mean 'Texas'?"),
        ("time_zone: America/Chicago, subdivision: XT", "Did you mean 'TX'?"),
        ("time_zone: America/Chicago, country: Untied States", "Did you mean 'United States'?"),
        ("time_zone: America/Chicago, hemispere: north", "Did you mean 'hemisphere'?"),
        ("time_zone: America/Chicago, weekend: [saterday]", "Did you mean 'saturday'?"),
        ("time_zone: America/Chicago, market_time: CST", "such as UTC-06:00"),
        ("time_zone: America/Chicago, summer: [5, 7]", "months that follow one another"),
        ("time_zone: America/Chicago, summer: [3, 4, 5]", "leave at least a month between"),
        ("time_zone: America/Chicago, summer: [1, 2, 3]", "leave at least a month between"),
        ("time_zone: UTC, hemisphere: north", "MINE has no country"),
        ("country: US", "MINE has no time_zone"),
    ],
)
def test_a_mistake_is_one_message_with_its_row_and_remedy(tmp_path, keys, said):
    with pytest.raises(InputError) as error:
        region(tmp_path, keys)
    [message] = str(error.value).splitlines()
    assert message.startswith("gridpeak.yml, row 2: ")
    assert said.lower() in message.lower()


def test_init_starts_any_region(tmp_path):
    declared = declare_region("NO1", {"time_zone": "Europe/Oslo"})
    given = read_settings(create_workspace(tmp_path, "NO1", declared).settings_file)
    assert (given.region, given.regions["NO1"].country, given.regions["NO1"].currency) == ("NO1", "NO", "NOK")
    with pytest.raises(InputError, match="give its clock too, as in --time-zone"):
        declare_region("ERCOT", {})
    with pytest.raises(InputError, match=r"--subdivision cannot be 'Texs'\. Did you mean 'Texas'"):
        declare_region("ERCOT", {"time_zone": "America/Chicago", "subdivision": "Texs"})
