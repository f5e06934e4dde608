"""Renders the report's pages."""

import hashlib
import re
import shutil
import unicodedata
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import jinja2

from gridpeak.storage.report_folder import STAND_IN

_HERE = Path(__file__).parent


def page_name(asset_id: str) -> str:
    """Return the file name of an asset's page."""
    return f"{slug(asset_id)}.html"


def slug(name: str) -> str:
    """Safe on any file system, and distinct for names that differ only in case or punctuation."""
    letters = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode().lower()
    words = "-".join(re.findall("[a-z0-9]+", letters))[-40:].strip("-")
    return f"{words or 'asset'}-{hashlib.sha256(name.encode()).hexdigest()[:10]}"


def start_site(folder: Path, absent_page: str) -> None:
    """The long-term and five-minute flows each write their own pages, and a stand-in for the other's."""
    shutil.rmtree(folder, ignore_errors=True)
    static = folder / "static" / site_version()
    static.mkdir(parents=True)
    for file in _static_files():
        shutil.copyfile(file, static / file.name)
    write_page(folder, absent_page, "absent.html", marker=STAND_IN)


def write_page(folder: Path, page: str, template: str, **values: Any) -> None:
    """Render a template as `page`, a path within the folder."""
    root = "../" * page.count("/")
    rendered = _templates().get_template(template)
    text = rendered.render(page=page, root=root, static=f"{root}static/{site_version()}/", **values)
    (folder / page).parent.mkdir(exist_ok=True)
    (folder / page).write_text(text, encoding="utf-8", newline="\n")


def has_current_pages(folder: Path) -> bool:
    """Whether the long-term report in `folder` was written with today's templates, scripts and styles."""
    return f"static/{site_version()}/".encode() in (folder / "index.html").read_bytes()


def _static_files() -> list[Path]:
    plotly = find_spec("plotly")
    assert plotly and plotly.origin
    return [*sorted((_HERE / "static").iterdir()), Path(plotly.origin).parent / "package_data" / "plotly.min.js"]


@cache
def site_version() -> str:
    """Return a hash of the templates, scripts and styles. It names the static folder, so old pages keep theirs."""
    files = [*_static_files(), *sorted((_HERE / "templates").iterdir())]
    return hashlib.sha256(b"".join(file.read_bytes() for file in files)).hexdigest()[:10]


def _number(value: float | None, decimals: int = 1) -> str:
    return "" if value is None else f"{value:z,.{decimals}f}".replace("-", "\N{MINUS SIGN}")


def _change(value: float, decimals: int = 2) -> str:
    """A signed number, or nothing where it rounds to zero."""
    return ("+" if value > 0 else "") + _number(value, decimals) if round(value, decimals) else ""


@cache
def _templates() -> jinja2.Environment:
    templates = jinja2.Environment(
        loader=jinja2.FileSystemLoader(_HERE / "templates"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        finalize=lambda value: "" if value is None else value,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    templates.filters |= {
        "page": page_name,
        "number": _number,
        "change": _change,
        "percent": lambda share, decimals=0: "" if share is None else f"{_number(100 * share, decimals)}%",
        "sentence": lambda text: (text[:1].upper() + text[1:]).replace("Pv ", "PV "),
        "words": lambda name: (name or "").replace("half_h", "half-h").replace("n_minus_1", "N-1").replace("_", " "),
    }
    return templates
