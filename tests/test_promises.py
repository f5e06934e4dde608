"""What has been released goes on working. To release an addition: python tests/test_promises.py"""

import shutil
from pathlib import Path

import typer
import yaml

from gridpeak.cli import app
from gridpeak.inputs.kinds import KINDS
from gridpeak.inputs.landing import land
from gridpeak.kept import keeping
from gridpeak.project import dbt_project_dir
from gridpeak.releases.digests import input_digests
from gridpeak.releases.store import Releases
from gridpeak.settings import Settings
from gridpeak.settings_file import setting_fields
from gridpeak.workers import Workers
from gridpeak.workspace import Workspace

RELEASED = Path(__file__).parent / "released"


def interface():
    names = {}
    for name, command in typer.main.get_command(app).commands.items():
        names[f"command {name}"] = [word for one in command.params for word in one.opts + one.secondary_opts]
    for name, _ in setting_fields():
        section, _, key = name.rpartition(".")
        names.setdefault(f"settings {section}".strip(), []).append(key)
    names |= {f"input {kind.name}": [column.name for column in kind.columns] for kind in KINDS.values()}
    for file in sorted(dbt_project_dir().glob("models/**/marts/*.yml")):
        for model in yaml.safe_load(file.read_text("utf-8")).get("models", []):
            names[f"mart {model['name']}"] = [f"{one['name']}::{one['data_type']}" for one in model["columns"]]
    return names


def test_no_released_command_flag_setting_or_column_is_gone():
    now, released = interface(), yaml.safe_load((RELEASED / "interface.yml").read_text("utf-8"))
    gone = [(owner, name) for owner, names in released.items() for name in names if name not in now.get(owner, [])]
    assert gone == []


def test_a_format_1_record_opens_and_its_inputs_still_have_its_digests(tmp_path):
    """Otherwise `diff` would say that every input had changed since."""
    workspace = Workspace(shutil.copytree(RELEASED / "format_1", tmp_path / "workspace"))
    folder = workspace.published / "releases" / "0001"
    (folder / "report").mkdir()
    for part in ("gridpeak.duckdb", "report/index.html"):
        (folder / part).touch()
    release = Releases(workspace).find("dapr-2026")
    assert release == Releases(workspace).current()
    assert Settings.model_validate(release.made_from.settings).region == "NSW1"
    with keeping(workspace.kept) as kept:
        assert input_digests(land(workspace, KINDS, None, Workers(1), lambda *_: None), kept) == release.input_digests


if __name__ == "__main__":
    text = yaml.safe_dump(interface(), default_flow_style=None, width=110)
    (RELEASED / "interface.yml").write_text(text, "utf-8")
