"""The dbt project's own rules: data flows one way, and every model says what it holds."""

import re

import yaml
from helpers import REPOSITORY

FOLDERS = [REPOSITORY / "models", REPOSITORY / "python_models"]
MODELS = {file.stem: file for folder in FOLDERS for file in folder.rglob("*.*") if file.suffix in (".sql", ".py")}
DESCRIBED = {
    model["name"]: model
    for folder in FOLDERS
    for file in folder.rglob("*.yml")
    for model in yaml.safe_load(file.read_text("utf-8")).get("models", [])
}


def is_in(name, layer):
    return name in MODELS and MODELS[name].relative_to(REPOSITORY).parts[1] == layer


def refs(name):
    return re.findall(r"""ref\(['"](\w+)['"]\)""", MODELS[name].read_text("utf-8"))


def test_only_staging_names_a_source():
    files = [*(file for name, file in MODELS.items() if not is_in(name, "staging")), *REPOSITORY.glob("macros/*.sql")]
    assert [file.name for file in files if re.search(r"\bsource\(", file.read_text("utf-8"))] == []


def test_only_a_mart_reads_a_mart():
    readers = {name for name in MODELS for other in refs(name) if is_in(other, "marts")}
    assert "dim_asset" in readers
    assert [name for name in readers if not is_in(name, "marts")] == []


def test_the_past_and_the_drivers_read_no_method():
    shared = [name for name in MODELS if is_in(name, "preparation") or is_in(name, "drivers")]
    layers = {
        layer for name in shared for other in refs(name) for layer in FOLDERS[0].iterdir() if is_in(other, layer.name)
    }
    assert {layer.name for layer in layers} == {"staging", "preparation", "drivers"}


def test_every_model_is_described_and_a_stated_grain_is_tested():
    assert DESCRIBED.keys() == MODELS.keys()
    untested = [
        name
        for name, model in DESCRIBED.items()
        if re.search(r"One row for each \w+(, \w+)*\.", model["description"])
        and not any("grain" in test or "step_grain" in test for test in model.get("data_tests", []))
    ]
    assert untested == ["hh_days"]  # it is ephemeral, and the marts that it feeds are tested
