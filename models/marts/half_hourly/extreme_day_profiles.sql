with half_hours as (
    select
        * exclude (day_mw),
        unnest(day_mw) as simulated_mw,
        unnest(range(48)) as half_hour
    from {{ ref('hh_days') }}
    where {{ is_published("'half_hourly'") }}
)

select
    asset_id,
    scenario,
    season,
    season_year::integer as season_year,
    half_hours.extreme,
    half_hours.poe::integer as poe,
    half_hours.half_hour::integer + 1 as period,
    {{ clock_time('half_hours.half_hour') }} as local_time,
    round({{ with_adjustments('half_hours.simulated_mw', 'adjustments') }}, 4) as demand_mw
from half_hours
inner join {{ ref('hh_adjustments') }} as adjustments using (asset_id, scenario, season, season_year)
order by all
