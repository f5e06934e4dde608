select asset_id, method, scenario, season, extreme, season_year, poe, step, change_mw
from marts.forecast_steps
where asset_id in (select unnest($1)) and basis = 'non_coincident' and abs(change_mw) >= 0.0005
order by asset_id, method, scenario, season, extreme, season_year, poe, step_order
