"""What a command tells its user at the end."""

import textwrap

import duckdb

from gridpeak.inputs.kinds import KINDS
from gridpeak.inputs.landing import Landing
from gridpeak.workspace import Workspace

_SHOWN = 12

_FORECASTS = """
    select method, season, count(distinct asset_id), min(season_year), max(season_year)
    from marts.demand_forecast group by all order by all
"""
_NOT_FORECAST = """
    with left_out as (
        select asset_id, reason, list(distinct method order by method) as methods,
            string_agg(distinct season, ', ' order by season) as seasons
        from marts.asset_status
        where status != 'forecast' and (method != 'calibrated' or method = all(select method from marts.asset_status))
        group by all
    )
    select if(count(*) > 2, count(*) || ' assets', string_agg(asset_id, ' and ' order by asset_id)) as assets,
        if(len(methods) = 1, methods[1] || ' in ' || seasons, 'any method'), reason
    from left_out group by methods, seasons, reason order by count(*) desc, assets, methods, reason
"""
_ASSUMPTIONS = """
    select count(distinct asset_id) as assets, detail
    from marts.forecast_assumptions where topic != 'override' and detail not like 'At % parts: %'
    group by detail order by assets desc, detail
"""
_REVIEW = "select asset_id, split_part(reasons, '. ', 1) from marts.asset_review order by review_rank limit 5"
_FINDINGS = "select kind, count(*) from marts.data_findings group by kind order by count(*) desc, kind"
_UNREAD = """
    select source_file, detail from marts.data_findings
    where kind in ('unknown_input', 'unknown_column') order by all
"""
_SCORES = """
    select format(
        '{}, {}: {:,} cases, pinball loss {:.1f}%, median error {:.1f}%; exceeded {}',
        method, extreme, scores.cases, 100 * pinball_loss, 100 * median_error,
        string_agg(format('POE{} {:.0f}%', poe, 100 * exceedance_rate), ', ' order by poe)
    )
    from marts.backtest_scores as scores join marts.backtest_exceedance as rates using (method, extreme)
    where coalesce(scores.season, scores.asset_id, rates.season, rates.asset_id) is null
        and coalesce(scores.horizon_years, rates.horizon_years) is null
    group by method, extreme, scores.cases, pinball_loss, median_error order by extreme, pinball_loss
"""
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
_DISPATCH_FINDINGS = "select kind, count(*) from marts.predispatch_findings group by kind order by kind"


def of_load(workspace: Workspace, landing: Landing) -> str:
    lines = ["Loaded:"]
    for kind in KINDS:
        if files := [file for file in landing.of(kind) if file.rows]:
            rows, reused = sum(file.rows for file in files), sum(file.reused for file in files)
            lines.append(f"  {kind}: {rows:,} rows from {_count(len(files), 'file')} ({reused} unchanged)")
    unread = [one for one in landing.findings if one.kind in ("unknown_input", "unknown_column")]
    lines += _section("Not read", [f"{one.source_file}: {one.detail}" for one in unread])
    return "\n".join([*lines, f"dbt can now build on these inputs, with GRIDPEAK_WORKSPACE={workspace.root}"])


def of_run(workspace: Workspace) -> str:
    with duckdb.connect(workspace.published_database, read_only=True) as connection:
        forecasts, left_out, assumptions, findings, unread, review = (
            connection.execute(query).fetchall()
            for query in (_FORECASTS, _NOT_FORECAST, _ASSUMPTIONS, _FINDINGS, _UNREAD, _REVIEW)
        )
    lines = [
        *_section(
            "Forecast",
            [
                f"{method}, {season} {first} to {last}: {_count(assets, 'asset')}"
                for method, season, assets, first, last in forecasts
            ],
        ),
        *_section("Not forecast (marts.asset_status)", [f"{assets}, by {how}: {why}" for assets, how, why in left_out]),
        *_section(
            "Assumed (marts.forecast_assumptions)",
            [f"{_count(assets, 'asset')}: {detail}" for assets, detail in assumptions],
        ),
        *_section("Look first at (marts.asset_review)", [f"{asset}: {why}" for asset, why in review]),
        *_section("Not read", [f"{file}: {detail}" for file, detail in unread]),
        *_section(
            "Findings (marts.data_findings)",
            textwrap.wrap(", ".join(f"{count:,} {kind}" for kind, count in findings), 100),
        ),
    ]
    return "\n".join([*lines, f"Results: {workspace.published_database} (start with marts.demand_forecast)"])


def of_backtest(workspace: Workspace) -> str:
    with duckdb.connect(workspace.published_database, read_only=True) as connection:
        scores = [line for (line,) in connection.execute(_SCORES).fetchall()]
    return "\n".join(
        [
            *(_section("Scores", scores) or ["No season after those origins is recorded, so none is scored."]),
            "Assets share their weather, so the cases are far from independent.",
            f"Results: {workspace.published_database} (start with marts.backtest_scores)",
        ]
    )


def of_predispatch(workspace: Workspace) -> str:
    with duckdb.connect(workspace.published_database, read_only=True) as connection:
        regions, [(fresh, held)], findings = (
            connection.execute(query).fetchall() for query in (_REGIONS, _RUNS, _DISPATCH_FINDINGS)
        )
    return "\n".join(
        [
            *_section(f"The run at {regions[0][0]:%Y-%m-%d %H:%M}", [line for _, line in regions]),
            f"Made {_count(fresh, 'run')}, counting each region's; {held:,} are published.",
            *_section("Findings (marts.predispatch_findings)", [f"{count:,} {kind}" for kind, count in findings]),
            f"Results: {workspace.published_database} (start with marts.predispatch_forecast)",
        ]
    )


def _section(title: str, items: list[str]) -> list[str]:
    more = [f"... and {len(items) - _SHOWN} more"] if len(items) > _SHOWN else []
    return [f"{title}:", *(f"  {item}" for item in items[:_SHOWN] + more)] if items else []


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
