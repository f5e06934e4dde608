"""The page of the newest pre-dispatch run."""

from pathlib import Path

from gridpeak.publish.report.data import packed, query
from gridpeak.publish.report.site import start_site, write_page
from gridpeak.publish.results import Results


def write_report(results: Results, folder: Path) -> None:
    """Write the five-minute page to the folder."""
    start_site(folder, "index.html")
    write_page(
        folder,
        "predispatch.html",
        "predispatch.html",
        regions=results.rows(query("predispatch_regions")),
        data={name: packed(results.table(query(f"predispatch_{name}"))) for name in ("run", "errors")},
    )
