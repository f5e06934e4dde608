-- The system forecast without losses (ACIL Allen §2.7) or the unreconciled industrial loads (AEMO 2016 §2.7.1).
with industrial as (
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
),

delivered as (
    select
        * exclude (demand_mw),
        demand_mw * (1 - {{ setting('connection_point.system_losses') }}) as delivered_mw
    from {{ ref('cp_system_forecast') }}
)

select
    region_id,
    scenario,
    season,
    season_year,
    poe,
    delivered.delivered_mw - industrial.industrial_loads_mw as regional_mw
from delivered
inner join industrial using (region_id, scenario, season, season_year, poe)
where regional_mw > 0
