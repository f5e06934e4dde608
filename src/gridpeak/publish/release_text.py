"""What `gridpeak releases` and `gridpeak diff` print."""

from datetime import timedelta, timezone
from itertools import groupby
from typing import Any

from gridpeak.publish.diff import Case, Difference
from gridpeak.publish.phrases import count, section
from gridpeak.settings.regions import BUILT_IN, Region
from gridpeak.storage.releases import Release, Releases


def of_releases(releases: Releases) -> str:
    """Return the text of `gridpeak releases`."""
    names, current = {number: name for name, number in releases.names().items()}, releases.current()
    lines = ["  Release  Published (market time)  Version  Seed  Files     MB  Notes"]
    for one in releases.all():
        made = one.made_from
        notes = [
            one.number in names and f"'{names[one.number]}'",
            one == current and ("current, restored" if releases.restored() else "current"),
            made.as_of and f"as of {made.as_of}",
            made.methods and " and ".join(made.methods),
            one.backtest_origins and f"backtest of {count(len(one.backtest_origins), 'origin')}",
        ]
        at = one.published_at.astimezone(_market_time(made.settings))
        lines.append(
            f"{'*' if one == current else ' '} {one.number:7}  {at:%Y-%m-%d %H:%M}"
            f"         {made.product_version:7}  {made.seed:4}  {len(made.input_sha256):5}"
            f"  {one.database_bytes / 1e6:5.0f}  {', '.join(map(str, filter(None, notes)))}".rstrip()
        )
    lines += [f"  {number:7}  damaged: copy it back from a backup, or delete it" for number in releases.damaged()]
    return "\n".join(lines) if len(lines) > 1 else "There is no release yet."


def _market_time(settings: dict[str, Any]) -> timezone:
    """Return the market time of the default region in a release's settings."""
    regions = settings.get("regions", {})
    name = settings.get("region") or next(iter(regions), "NSW1")
    return timezone(timedelta(minutes=Region(**regions.get(name) or BUILT_IN[name]).market_minutes))


def of_difference(old: Release, new: Release, case: Case, difference: Difference, most: int) -> str:
    """Return the text of `gridpeak diff`, showing at most `most` assets."""
    assets = [list(rows) for _, rows in groupby(difference.forecasts.to_pylist(), lambda row: row["asset_id"])]
    largest = [max(rows, key=lambda row: abs(row["change_mw"] or 0)) for rows in assets]
    moved = sorted((row for row in largest if row["change_mw"]), key=lambda row: -abs(row["change_mw"]))
    gained, lost = (
        [rows[0]["asset_id"] for rows in assets if all(row[side] is None for row in rows)]
        for side in ("old_mw", "new_mw")
    )
    return "\n".join(
        [
            f"Release {old.number} to {new.number}: POE{case.poe} {case.extreme}imum, {case.scenario} scenario.",
            *(section("What differs", difference.causes) or ["The inputs, settings and version are the same."]),
            *(
                line
                for topic, rows in groupby(difference.decisions, lambda row: row[0])
                for line in section(topic, [text for _, text in rows])
            ),
            *section("Newly forecast", gained),
            *section("No longer forecast", lost),
            f"{len(moved):,} of {count(len(assets), 'asset')} moved" + (", each at its largest:" if moved else "."),
            *(line for row in moved[:most] for line in _move(row)),
            *([f"  ... and {len(moved) - most:,} more; --csv writes every row."] if len(moved) > most else []),
        ]
    )


def _move(row: dict[str, Any]) -> list[str]:
    share = f", {row['change_mw'] / abs(row['old_mw']):+.1%}" if row["old_mw"] else ""
    return [
        f"  {row['asset_id']}, {row['season']} {row['season_year']}, {row['method']}: "
        f"{row['old_mw']:,.2f} to {row['new_mw']:,.2f} MW ({row['change_mw']:+,.3f}{share})",
        f"    steps: {row['steps'] or 'rounding'}",
        f"    inputs: {row['changed_inputs'] or 'none changed, so it is the settings, options or version'}",
    ]
