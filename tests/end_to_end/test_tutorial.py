"""Follows docs/tutorial.md: it saves each file, runs each command, and looks for each line of output."""

import re
import shlex

import openpyxl
import pytest
from helpers import REPOSITORY, Results, gridpeak, write_files

pytestmark = pytest.mark.slow

TUTORIAL = (REPOSITORY / "docs" / "tutorial.md").read_text("utf-8")
YEARS = "from marts.asset_constraints where (asset_id, method, rating, poe) = (?, 'calibrated', 'n_minus_1', 50)"


def test_it_leads_to_a_signed_release(tmp_path):
    study, said = Results(tmp_path / "study"), ""
    for name, language, text in re.findall(r"(?s)(?:`(\S+)`:\n\n)?```(sh|csv|text)\n(.*?)```", TUTORIAL):
        if language == "csv":
            write_files(tmp_path, {name: text})
        elif language == "text":
            assert [line for line in text.splitlines() if line not in said] == []
        else:
            if "--name" in text:  # the reader has signed off in the report, and downloaded this
                signed = "select asset_id, 'sign_off' as override, sign_off_value as value, 'Read' as reason"
                write_files(tmp_path, {"study/inputs/overrides/signed.csv": study(f"{signed} from marts.dim_asset")})
            lines = [shlex.split(line)[1:] for line in text.splitlines()]
            said = "".join(
                gridpeak(*(tmp_path / one if one.startswith("study") else one for one in line)) for line in lines
            )
    hakea, grevillea = (study(YEARS, asset).set_index("scenario")["first_year"] for asset in ("Hakea", "Grevillea"))
    assert hakea["central"] < 2035 and grevillea.dropna().keys().tolist() == ["campus"]
    assert study("from marts.asset_review").empty and set(study("from marts.dim_asset")["sign_off_reason"]) == {"Read"}
    assert len(openpyxl.load_workbook(study.workspace / "exports" / "gridpeak.xlsx", read_only=True).sheetnames) > 5
