-- The share of its system forecast that a region's assets make up, in the first year that both have. They are the whole
-- system if that is near 1 with or without their plans, as the forecast may or may not hold those.
with cp_system_forecast as (
    select * from {{ ref('cp_system_forecast') }}
),

totals as (
    select * from {{ ref('cp_region_totals') }}
),

system as (
    select
        *,
        demand_mw * (1 - {{ setting('connection_point.system_losses') }}) as system_mw
    from cp_system_forecast
),

firsts as (
    select
        region_id,
        season,
        season_year,
        system_mw,
        (totals.own_mw + totals.industrial_loads_mw) / system_mw as share_today,
        share_today + (totals.planned_mw - totals.departed_mw) / system_mw as share_with_plans
    from totals
    inner join system using (region_id, scenario, season, season_year, poe)
    qualify row_number() over (
            partition by region_id, season order by scenario != 'central', season_year, abs(poe - 50), poe, scenario
        ) = 1
),

shares as (
    select
        region_id,
        season,
        season_year,
        system_mw,
        greatest(if(abs(share_with_plans - 1) < abs(share_today - 1), share_with_plans, share_today), 1e-9) as share
    from firsts
)

select
    *,
    abs(avg(ln(share)) over (partition by region_id)) <= ln({{ setting('connection_point.max_scaling') }})
        as is_whole_system
from shares
