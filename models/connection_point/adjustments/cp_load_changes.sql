-- Block loads and transfers in force in the middle of each season, beyond those that history already has
-- (AEMO 2016 §2.6.3). An asset with no history has none of them already.
with changes as (
    select
        changes.asset_id,
        scenarios.scenario,
        seasons.season,
        seasons.season_year,
        changes.is_transfer,
        changes.change_mw * (
            (seasons.middle_on between changes.starts_on and changes.ends_on)::integer
            - (changes.is_present and assets.role != 'no_history')::integer
        ) as change_mw
    from {{ ref('load_changes') }} as changes
    inner join {{ ref('assets') }} as assets using (asset_id)
    inner join {{ ref('cp_forecast_seasons') }} as seasons using (region_id)
    inner join {{ ref('scenarios') }} as scenarios
        on changes.has_started or changes.scenario in ('central', scenarios.scenario)
    where changes.season is null or changes.season = seasons.season
)

select
    asset_id,
    scenario,
    season,
    season_year,
    sum(if(is_transfer, 0, change_mw)) as block_loads_mw,
    sum(if(is_transfer, change_mw, 0)) as transfers_mw
from changes
group by all
