"""What a command tells its user at the end."""

import textwrap
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import pyarrow.parquet as pq

from gridpeak.contract.kinds import KINDS
from gridpeak.ingest.findings import NOT_READ
from gridpeak.ingest.landing import Landing
from gridpeak.publish.phrases import count, section
from gridpeak.publish.report.data import query
from gridpeak.publish.results import Results, open_release
from gridpeak.storage.releases import Release, Releases
from gridpeak.storage.workspace import Workspace

_FORECASTS = """
    select method, season, count(distinct asset_id), min(season_year), max(season_year)
    from marts.demand_forecast group by all order by all
"""
_NOT_FORECAST = """
    with left_out as (
        select asset_id, reason, list(distinct method order by method) as methods,
            string_agg(distinct season, ', ' order by season) as seasons
        from marts.asset_status
        where status != 'forecast'
        group by all
    )
    select if(count(*) > 2, count(*) || ' assets', string_agg(asset_id, ' and ' order by asset_id)) as assets,
        if(len(methods) = 1, methods[1] || ' in ' || seasons, 'any method'), reason
    from left_out group by methods, seasons, reason order by count(*) desc, assets, methods, reason
"""
_REVIEW = "select asset_id, split_part(reasons, '. ', 1) from marts.asset_review order by review_rank limit 5"
_CONSTRAINTS = "select asset_id, constraint_year from marts.dim_asset where constraint_year > 0 order by 2, 1 limit 5"
_FINDINGS = "select kind, count(*) from marts.data_findings group by kind order by count(*) desc, kind"
_UNREAD = f"""
    select coalesce(source_file, 'A file'), detail from marts.data_findings where kind in {NOT_READ} order by all
"""
_UNREGISTERED = """
    select detail from marts.data_findings where kind = 'unregistered_asset'
    order by detail not like '%Did you mean%', detail limit 5
"""
_UNUSED = """
    select coalesce(source_file, input_kind) as source_file, count(*) as rows, reason from marts.input_usage
    where not is_used group by all order by all
"""
_COVERAGE = "select region_id, season, detail from marts.system_coverage order by all"
_SCORE = (
    "{method}, {extreme}: {cases:,} cases, pinball loss {pinball_loss:.1%}, median error {median_error:.1%}; "
    "exceeded {rates}"
)
_REGIONS = """
    select run_interval_end, region_id || ': ' || concat_ws(' ', format(
        'in an hour {:,.0f} MW ({:,.0f} to {:,.0f}).', demand_mw, low_mw, high_mw
    ), reason)
    from marts.predispatch_status
    left join (from marts.predispatch_forecast where method = 'adaptive' and interval_number = 12)
        using (region_id, run_interval_end)
    order by region_id
"""
_RUNS = "select count(*) filter (is_fresh), count(*) from marts.predispatch_runs"
_KEPT_RUNS = """
    select count(*), if(
        inputs_status = 'gone', 'are partly or wholly gone', 'have changed (see --replay)'
    )
    from marts.predispatch_runs where inputs_status in ('changed', 'gone') group by inputs_status order by inputs_status
"""
_DISPATCH_FINDINGS = "select kind, count(*) from marts.predispatch_findings group by kind order by kind"


@dataclass(frozen=True)
class Summary:
    text: str
    checks: list[dict[str, Any]]
    """The outcome of each input check."""
    shareable_text: str | None = None
    """The text without confidential assets, if there are any."""


def of_load(workspace: Workspace, landing: Landing) -> str:
    """Summarise what was read."""
    lines = ["Loaded:"]
    for kind in KINDS:
        if files := [file for file in landing.of(kind) if file.rows]:
            rows, reused = sum(file.rows for file in files), sum(file.reused for file in files)
            lines.append(f"  {kind}: {rows:,} rows from {count(len(files), 'file')} ({reused} unchanged)")
    unread = [one for one in landing.findings if one.kind in NOT_READ]
    lines += section("Not read", [f"{one.source_file}: {one.detail}" for one in unread])
    others = [one for one in landing.findings if one.kind not in NOT_READ]
    lines += section("Findings", [f"{one.source_file}: {one.kind}: {one.detail}" for one in others])
    return "\n".join([*lines, f"dbt can now build on these inputs, with GRIDPEAK_WORKSPACE={workspace.root}"])


def of_no_change(workspace: Workspace, release: Release, was_current: bool) -> Summary:
    """Summarise a run that built nothing, as a release already held its result."""
    said = (
        "The inputs and settings are unchanged, so nothing was built."
        if was_current
        else f"Release {release.number} was made from these inputs and settings, so it is now the current one."
    )
    return _of_release(workspace, release, lambda _: [said], "demand_forecast")


def of_run(workspace: Workspace, release: Release) -> Summary:
    """Summarise a new release."""
    return _of_release(workspace, release, _forecast_lines, "demand_forecast")


def of_backtest(workspace: Workspace, release: Release) -> Summary:
    """Summarise a backtest's scores."""
    return _of_release(workspace, release, _score_lines, "backtest_scores")


def _of_release(workspace: Workspace, release: Release, lines: Callable[[Results], list[str]], mart: str) -> Summary:
    places = [
        f"Results: {workspace.published_database} (release {release.number}; start with marts.{mart})",
        f"Report: {workspace.report / 'index.html'}",
    ]
    shareable = None
    if marked := Releases(workspace).confidential() or release.confidential:
        with open_release(Releases(workspace), release, marked_since=marked) as results:
            shareable = "\n".join([*lines(results), *places])
    with open_release(Releases(workspace), release, include_confidential=True) as results:
        return Summary("\n".join([*lines(results), *places]), results.rows(query("checks")), shareable)


def _forecast_lines(results: Results) -> list[str]:
    forecasts, left_out, findings, unread, review, constraints = (
        [row.values() for row in results.rows(text)]
        for text in (_FORECASTS, _NOT_FORECAST, _FINDINGS, _UNREAD, _REVIEW, _CONSTRAINTS)
    )
    unused = results.rows(_UNUSED)
    return [
        *section(
            "Forecast",
            [
                f"{method}, {season} {first} to {last}: {count(assets, 'asset')}"
                for method, season, assets, first, last in forecasts
            ],
        ),
        *section("Not forecast (marts.asset_status)", [f"{assets}, by {how}: {why}" for assets, how, why in left_out]),
        *section(
            "Assumed (marts.forecast_assumptions)",
            [f"{count(one['assets'], 'asset')}: {one['detail']}" for one in results.rows(query("common_assumptions"))],
        ),
        *section(
            "Reconciled (marts.system_coverage)",
            ["{region_id}, {season}: {detail}".format(**one) for one in results.rows(_COVERAGE)],
        ),
        *section(
            f"Not used: {count(sum(one['rows'] for one in unused), 'row')} about the future (marts.input_usage)",
            [f"{one['source_file']}, {count(one['rows'], 'row')}: {one['reason']}" for one in unused],
        ),
        *section("Runs out first (marts.asset_constraints)", [f"{asset}: {year}" for asset, year in constraints]),
        *section("Look first at (marts.asset_review)", [f"{asset}: {why}" for asset, why in review]),
        *section("Not in the register", [one["detail"] for one in results.rows(_UNREGISTERED)]),
        *section("Not read", [f"{file}: {detail}" for file, detail in unread]),
        *section(
            "Findings (marts.data_findings)",
            textwrap.wrap(", ".join(f"{number:,} {kind}" for kind, number in findings), 100),
        ),
    ]


def _score_lines(results: Results) -> list[str]:
    scores = [
        _SCORE.format(**score, rates=", ".join("POE{poe} {rate:.0%}".format(**level) for level in score["levels"]))
        for score in results.rows(query("accuracy"))
    ]
    return [
        *(section("Scores", scores) or ["No season after those origins is recorded, so none is scored."]),
        "Assets share their weather, so the cases are far from independent.",
    ]


def of_predispatch(workspace: Workspace, results: Results) -> Summary:
    """Summarise a five-minute refresh."""
    regions, [(fresh, held)], kept, findings = (
        [tuple(row.values()) for row in results.rows(text)]
        for text in (_REGIONS, _RUNS, _KEPT_RUNS, _DISPATCH_FINDINGS)
    )
    lines = [
        *section(f"The run at {regions[0][0]:%Y-%m-%d %H:%M}", [line for _, line in regions]),
        f"Made {count(fresh, 'run')}, counting each region's; {held:,} are published.",
        *section("Left as they were", [f"{count(runs, 'run')} whose inputs {what}" for runs, what in kept]),
        *section("Findings (marts.predispatch_findings)", [f"{number:,} {kind}" for kind, number in findings]),
        f"Results: {workspace.published_database} (start with marts.predispatch_forecast)",
    ]
    with (workspace.landed / "input_validation.parquet").open("rb") as checks:
        return Summary("\n".join(lines), pq.read_table(checks).to_pylist())
