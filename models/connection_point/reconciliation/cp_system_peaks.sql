-- When each region peaked in each past season.
select
    region_id,
    season,
    season_year,
    first(system.interval_end order by round(system.demand_mw, 6) desc, system.interval_end asc) as interval_end,
    max(system.demand_mw) as demand_mw
from {{ ref('system_demand') }} as system
inner join {{ ref('half_hours') }} using (region_id, interval_end)
inner join {{ ref('calendar_days') }} using (region_id, local_date)
inner join {{ ref('season_dates') }} as seasons using (region_id, season, season_year)
where seasons.is_history and system.demand_mw is not null
group by region_id, season, season_year
