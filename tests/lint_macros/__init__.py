"""Gives sqlfluff the project's macros, compiled once. By itself it would compile them all again for each model."""

from pathlib import Path

from jinja2 import DictLoader, Environment, FileSystemBytecodeCache
from sqlfluff.core.templaters.builtins.dbt import DBT_BUILTINS, DbtMacroWrapper

_FILES = sorted(file for file in Path(__file__).resolve().parents[2].glob("macros/*.sql") if file.name != "testing.sql")
_environment = Environment(
    loader=DictLoader({"macros": "".join(file.read_text("utf-8") for file in _FILES)}),
    bytecode_cache=FileSystemBytecodeCache(),
    extensions=["jinja2.ext.do"],
)
_environment.globals.update(DBT_BUILTINS, execute=False)
_macros = vars(_environment.get_template("macros").module)
globals().update({name: DbtMacroWrapper(macro) for name, macro in _macros.items() if not name.startswith("_")})
