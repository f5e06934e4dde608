-- The system forecast without the industrial loads, which are not reconciled (AEMO 2016 §2.7.1).
with given as (
    {{ for_each_scenario(ref('stg_system_forecast'), 'region_id, season') }}
),

industrial as (
    select
        region_id,
        scenario,
        season,
        season_year,
        poe,
        sum(industrial_loads_mw) as industrial_loads_mw
    from {{ ref('cp_diversified') }}
    where is_connection_point
    group by all
)

select
    region_id,
    scenario,
    season,
    season_year,
    poe,
    given.demand_mw - industrial.industrial_loads_mw as regional_mw
from given
inner join industrial using (region_id, scenario, season, season_year, poe)
where regional_mw > 0
