with extreme_days as (
    select * from {{ ref('extreme_days') }}
),

half_hours as (
    select
        * exclude (day_mw),
        unnest(day_mw) as demand_mw,
        unnest(range(48)) as half_hour
    from extreme_days
)

select
    asset_id,
    scenario,
    season,
    season_year::integer as season_year,
    extreme,
    poe::integer as poe,
    half_hour::integer + 1 as period,
    {{ clock_time('half_hour') }} as local_time,
    round(demand_mw, 4) as demand_mw,
    method as simulation
from half_hours
order by all
