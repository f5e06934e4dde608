select asset_id, method, scenario, season, extreme, season_year, poe, demand_mw
from marts.demand_forecast
where asset_id in (select unnest($1)) and basis = 'non_coincident'
order by all
