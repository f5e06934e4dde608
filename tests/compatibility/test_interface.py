"""A program written against a release keeps working."""

import subprocess
import sys

import pytest
from compatibility import interface

from gridpeak import errors


def test_no_released_command_flag_setting_column_or_python_path_is_gone_or_changed():
    """It has its own process, as importing a flow fixes Prefect's settings."""
    done = subprocess.run([sys.executable, interface.__file__, "--check"], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


def test_a_planted_loss_is_noticed():
    assert interface.lost_names({"command run": ["--force", "--planted"]}) == ["command run: --planted"]
    planted = {
        "gridpeak.planted:run": [],
        "gridpeak.workspace:Workspace.planted": None,
        "gridpeak.errors:locate": ["row", "file"],
    }
    broken = interface.broken_paths(planted | {"gridpeak.workspace:Workspace.open": ["folder"]})
    assert [fault.split()[0] for fault in broken] == list(planted)


@pytest.mark.parametrize(
    ("now", "is_accepted"),
    [
        (["a", "b="], True),
        (["a=", "b=", "c=", "*d="], True),
        (["a"], False),
        (["a", "b"], False),
        (["a", "c="], False),
        (["a", "c=", "b="], False),
        (["a", "*b="], False),
        (["a", "b=", "*c"], False),
        (None, False),
    ],
)
def test_a_signature_may_only_gain_optional_parameters(now, is_accepted):
    assert interface.accepts(now, ["a", "b="]) is is_accepted


def test_errors_are_caught_by_the_same_classes_and_have_the_same_exit_status():
    assert issubclass(errors.ValidationError, errors.InputError)
    statuses = {"InputError": 2, "ValidationError": 2} | dict.fromkeys(
        ["BuildError", "ResultTestError", "WorkspaceBusyError", "ClusterError", "ExportError"], 1
    )
    for name, status in statuses.items():
        assert issubclass(getattr(errors, name), errors.GridpeakError)
        assert getattr(errors, name).exit_status == status
