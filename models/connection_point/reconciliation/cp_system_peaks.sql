-- When each region peaked in each past season.
with system as (
    select * from {{ ref('system_demand') }}
),

half_hours as (
    select * from {{ ref('half_hours') }}
),

calendar_days as (
    select * from {{ ref('calendar_days') }}
),

seasons as (
    select * from {{ ref('season_dates') }}
)

select
    region_id,
    season,
    season_year,
    first(system.interval_end order by round(system.demand_mw, 6) desc, system.interval_end asc) as interval_end,
    max(system.demand_mw) as demand_mw
from system
inner join half_hours using (region_id, interval_end)
inner join calendar_days using (region_id, local_date)
inner join seasons using (region_id, season, season_year)
where seasons.is_history and system.demand_mw is not null
group by region_id, season, season_year
