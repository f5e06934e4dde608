select
    asset_id, days.season, days.season_year, local_date, days.max_temperature_c, days.demand_mw,
    coalesce(days.exclusion, screened.exclusion) as exclusion
from whole.connection_point.cp_days as days
left join whole.connection_point.cp_screened_days as screened using (asset_id, local_date)
where asset_id in (select unnest($1) except from suppliers) and days.demand_mw is not null and days.max_temperature_c is not null
order by asset_id, local_date
