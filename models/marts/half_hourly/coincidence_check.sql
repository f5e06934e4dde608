-- Whether children's forecasts agree with their parent's (AusNet 2025 §2.2.8).
with peaks as (
    select * from {{ ref('demand_forecast') }}
    where method = 'half_hourly' and extreme = 'max' and basis = 'non_coincident'
),

children as (
    select
        assets.parent_id as asset_id,
        peaks.scenario,
        peaks.season,
        peaks.season_year,
        peaks.poe,
        count(*)::integer as children,
        round(sum(peaks.demand_mw), 6) as children_mw
    from peaks
    inner join {{ ref('assets') }} as assets using (asset_id)
    group by all
)

select
    asset_id,
    scenario,
    season,
    season_year,
    poe,
    assets.role = 'own_history' as has_own_meter,
    children.children,
    children.children_mw,
    peaks.demand_mw,
    round(peaks.demand_mw / nullif(children.children_mw, 0), 4) as coincidence_factor
from peaks
inner join children using (asset_id, scenario, season, season_year, poe)
inner join {{ ref('assets') }} as assets using (asset_id)
order by all
