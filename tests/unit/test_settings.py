import re

import pytest

from gridpeak.errors import InputError
from gridpeak.settings import Settings
from gridpeak.settings.file import commented_settings, read_settings
from gridpeak.settings.operating import Resources


def settings_from(tmp_path, text):
    (path := tmp_path / "gridpeak.yml").write_text(text, encoding="utf-8")
    return read_settings(path)


def test_the_commented_file_gives_the_defaults_whether_or_not_it_is_uncommented(tmp_path):
    text = commented_settings("SA1")
    assert settings_from(tmp_path, text) == Settings(region="SA1")
    assert settings_from(tmp_path, re.sub(r"(?m)^( *)# (?=\w+: )", r"\1", text)) == Settings(region="SA1")


def test_a_station_number_with_a_leading_zero_is_not_octal(tmp_path):
    [rule] = settings_from(tmp_path, "files:\n- match: weather\n  fixed: {station_id: 066037}").files
    assert rule.fixed == {"station_id": "066037"}


def test_the_median_is_always_among_the_levels(tmp_path):
    assert settings_from(tmp_path, "poe_levels: [95, 5, 5]").poe_levels == [5, 50, 95]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("seed: 1\nregoin: NSW1", "row 2: there is no setting 'regoin'. Did you mean 'region'?"),
        ("trend:\n  significanse: 0.1", "row 2: .*Did you mean 'trend.significance'?"),
        ("forecast_years: 5", "Did you mean 'connection_point.forecast_years'?"),
        ("region: NSW", "row 1: 'region' cannot be 'NSW'. Did you mean 'NSW1'?"),
        ("time_zone: Sydney", "such as Australia/Sydney"),
        ("poe_levels: [0]", "'poe_levels' cannot be 0"),
        ("calendar:\n  christmas_ends: 31-01", "row 2: .*MM-DD"),
        ("seed: 1\nseed: 2", "row 2: 'seed' is also set on row 1"),
        ("region: [", "not valid YAML"),
        ("NSW1", "expected settings"),
        ("seed: 1\ntrend: &loop\n  growth: *loop", "row 2: 'trend' holds itself"),
        ("poe_levels: &loop [*loop]", "row 1: 'poe_levels' holds itself"),
        ("seed: " + "[" * 600, "nested too deeply"),
        ("date_order: month_first", "It belongs in a rule under files"),
        ("files:\n- match: demand\n- match: weather\n  colums: {}", "row 4: .*no key 'colums'. Did you mean 'columns'"),
        ("files:\n- match: demand\n  columns: {demand_kw: P}", "row 2: .*Did you mean 'demand_mw'"),
        ("files:\n- match: demand\n  units: {demand_mw: kVA}", "No demand_mw is in 'kVA'. Use one of W, kW"),
        ("files:\n- match: demand\n  stamps: begin", "row 3: .*'start' or 'end'"),
        ("files:\n- match: weather\n  stamps: start", "weather has no intervals"),
        ("files:\n- match: demnd/a.csv", "Did you mean 'demand'"),
        ("files:\n- stamps: start", "row 2: a rule in files has no match"),
    ],
    ids=lambda text: text[:40],
)
def test_a_bad_setting_is_explained(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        settings_from(tmp_path, text)


def test_the_memory_of_a_run_is_shared_between_workers_and_duckdb():
    unset, small, own = Resources(), Resources(memory_gb=5), Resources(memory_gb=5, database_memory_gb=0.5)
    assert [one.cores_within(16) for one in (unset, small, own)] == [16, 3, 3]
    assert [one.database_gb(2) for one in (unset, small, own)] == pytest.approx([2, 2.2, 0.5])
    assert [one.database_gb(16) for one in (unset, own)] == [3, 0.5]
