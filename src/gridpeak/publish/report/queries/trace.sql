-- What was recorded is sent only where cleaning changed it.
select
    asset_id, local_date, cleaned_max_mw, cleaned_min_mw,
    nullif(recorded_max_mw, cleaned_max_mw) as recorded_max_mw,
    nullif(recorded_min_mw, cleaned_min_mw) as recorded_min_mw
from whole.preparation.daily_demand
where asset_id in (select unnest($1) except from suppliers)
order by asset_id, local_date
