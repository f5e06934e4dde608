"""The commands on a workspace's releases."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from gridpeak.cli.options import Folder, Method
from gridpeak.errors import InputError
from gridpeak.storage.workspace import Workspace

app = typer.Typer()

Which = Annotated[str, typer.Argument(metavar="RELEASE", help="Its number or name.")]


class Extreme(StrEnum):
    max = "max"
    min = "min"


@app.command()
def releases(folder: Folder = Path()) -> None:
    """List the releases."""
    from gridpeak.publish.release_text import of_releases
    from gridpeak.storage.releases import Releases

    typer.echo(of_releases(Releases(Workspace.open(folder))))


@app.command()
def name(
    folder: Folder,
    release: Which,
    name: Annotated[str | None, typer.Argument(help="Leave it out to remove the release's name.")] = None,
) -> None:
    """Name a release, so that it is never pruned."""
    from gridpeak.storage.releases import Releases

    workspace = Workspace.open(folder)
    with workspace.lock():
        found = Releases(workspace).find(release)
        Releases(workspace).rename(found, name)
    typer.echo(f"Release {found.number} " + (f"is named '{name}'." if name else "has no name, and may be pruned."))


@app.command()
def restore(folder: Folder, release: Which) -> None:
    """Make an earlier release the current one."""
    from gridpeak.runs import delivery
    from gridpeak.settings.file import read_settings
    from gridpeak.storage.releases import Releases

    workspace = Workspace.open(folder)
    with workspace.lock():
        found = Releases(workspace).find(release)
        settings = read_settings(workspace.settings_file)
        delivery.publish(workspace, settings, found, is_restored=True)
        if settings.export.to:
            delivery.export_to_postgresql(workspace, settings, found)
    typer.echo(f"Release {found.number} is current. A schedule leaves it so until the inputs or settings change.")


@app.command()
def diff(
    folder: Folder = Path(),
    old: Annotated[str | None, typer.Argument(help="A number or name. Default: the release before NEW.")] = None,
    new: Annotated[str | None, typer.Argument(help="Default: the current release.")] = None,
    method: Annotated[Method | None, typer.Option(help="Default: each asset's headline method.")] = None,
    scenario: str = "central",
    extreme: Extreme = Extreme.max,
    poe: int = 50,
    top: Annotated[int, typer.Option(min=1, help="How many assets to show.")] = 20,
    csv: Annotated[Path | None, typer.Option(metavar="FILE", help="Also write every season and year here.")] = None,
    include_confidential: Annotated[bool, typer.Option("--include-confidential", help="In that file.")] = False,
) -> None:
    """Show which assets moved between two releases, by how much, and why."""
    from gridpeak.contract.conventions import as_label
    from gridpeak.publish.diff import Case, compare, without_confidential
    from gridpeak.publish.export.files import beyond_excel, write_csv
    from gridpeak.publish.release_text import of_difference
    from gridpeak.runs.confidentiality import confidential_now
    from gridpeak.storage.releases import Releases

    workspace = Workspace.open(folder)
    store = Releases(workspace)
    later = store.find(new)
    before = [store.find(old)] if old else [release for release in store.all() if release.number < later.number]
    if not before:
        raise InputError(f"There is no release before {later.number} to compare it with. Name one, or run again.")
    case = Case(method and method.value, as_label(scenario), extreme.value, poe)
    difference = compare(store, before[-1], later, case)
    if not len(difference.forecasts):
        raise InputError("Neither release has that forecast. Check --method, --scenario, --extreme and --poe.")
    typer.echo(of_difference(before[-1], later, case, difference, top))
    if csv:
        shown = difference.forecasts
        if not include_confidential:
            marked = confidential_now(workspace) | {*before[-1].confidential, *later.confidential}
            shown = without_confidential(shown, store, [before[-1], later], marked)
        write_csv(shown.to_reader(), csv)
        for warning in beyond_excel(csv, len(shown)):
            typer.echo(warning)
