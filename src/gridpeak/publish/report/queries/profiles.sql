-- The first forecast year, and ten years on or the last.
select asset_id, scenario, season, extreme, season_year, period, demand_mw
from marts.extreme_day_profiles
where asset_id in (select unnest($1)) and poe = 50
window years as (partition by asset_id, scenario, season)
qualify season_year in (min(season_year) over years, least(min(season_year) over years + 10, max(season_year) over years))
order by all
