"""The whole flow on a handful of real substations."""

import shutil
import zipfile

import pandas as pd
import pytest
from helpers import REAL_DATA, Results, gridpeak, needs_real_data

pytestmark = [needs_real_data, pytest.mark.slow, pytest.mark.xdist_group("real")]

# Between them: a scale error, zeros for missing, repeated dates, a transfer, a retirement and two plain loads.
HANDFUL = (
    "Balgowlah North",
    "City Central",
    "Crows Nest",
    "Flemington",
    "Greenacre Park",
    "Menai",
    "Mosman",
    "Olympic Park",
)


@pytest.fixture(scope="module")
def sydney(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sydney")
    for source in (REAL_DATA / "sydney").rglob("*.*"):
        target = folder / source.relative_to(REAL_DATA / "sydney")
        target.parent.mkdir(parents=True, exist_ok=True)
        if source.parent.name == "demand":
            with zipfile.ZipFile(source) as archive:
                archive.extractall(target.parent, [name for name in archive.namelist() if name.startswith(HANDFUL)])
        else:
            shutil.copyfile(source, target)
    return Results(folder, gridpeak("run", folder, "--direct", "--method", "connection_point"))


def test_every_substation_in_service_has_ten_years_in_mw_mvar_and_mva(sydney):
    query = (
        "select asset_id, count(apparent_mva) from marts.demand_forecast where method = 'connection_point' group by all"
    )
    in_service = [f"{name} 132_11kV" for name in HANDFUL if name != "Greenacre Park"]
    assert dict(sydney(query).values) == dict.fromkeys([*in_service, "sydney"], 10 * 2 * 3 * 2)


def test_the_known_faults_are_found(sydney):
    rows = sydney("select distinct asset_id, kind, year(starts_at) from marts.data_findings").values.tolist()
    assert ["Balgowlah North 132_11kV", "scale_error", 2012] in rows
    assert ["City Central 132_11kV", "zero_for_missing", 2020] in rows


def test_flemington_hands_load_to_olympic_park_and_its_history_is_restated(sydney):
    transfers = sydney("select asset_id, counterpart_id from marts.data_findings where kind = 'transfer'")
    assert ["Flemington 132_11kV", "Olympic Park 132_11kV"] in transfers.values.tolist()
    history = sydney("from marts.normalised_history where asset_id like 'Flem%' and season = 'summer' and poe = 50")
    before, after = history.set_index("season_year")["demand_mw"][[2019, 2022]]
    peaks = sydney("from marts.seasonal_actuals where asset_id like 'Flem%' and season = 'summer' and extreme = 'max'")
    metered_before, metered_after = peaks.set_index("season_year")["recorded_mw"][[2019, 2022]]
    assert abs(before - after) < 0.4 * (metered_before - metered_after)  # the rest is the lockdown, which must stay


def test_seasonal_maxima_agree_with_the_yardsticks_independent_reading(sydney):
    cases = pd.read_csv(REAL_DATA.parent / "yardstick" / "sydney_cases.csv")
    both = sydney("from marts.seasonal_actuals where extreme = 'max'").merge(cases).drop_duplicates("actual_mw")
    assert len(both) > 50
    assert ((both["recorded_mw"] / both["actual_mw"] - 1).abs() < 0.002).mean() > 0.85  # it leaves out switching days


def test_past_peaks_fall_about_their_normalised_levels(sydney):
    above = sydney(
        """
        with peaks as (
            select asset_id, season, season_year, max(underlying_max_mw) as peak_mw
            from preparation.daily_demand where day_type = 'working' and asset_id != 'sydney' group by all
        )
        select poe, avg((peak_mw > demand_mw)::int) as share
        from marts.normalised_history join peaks using (asset_id, season, season_year) group by all
        """
    ).set_index("poe")["share"]
    assert above[10] < 0.2
    assert 0.25 < above[50] < 0.7
    assert above[90] > 0.65
