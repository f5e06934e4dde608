-- A season that is mostly missing has not shown its extreme.
with normalised as (
    select asset_id, season, season_year, 'max' as extreme, demand_mw as normalised_mw
    from marts.normalised_history
    where poe = 50
)

select asset_id, season, extreme, season_year, recorded_mw, cleaned_mw, normalised_mw
from marts.seasonal_actuals
left join normalised using (asset_id, season, season_year, extreme)
where asset_id in (select unnest($1)) and coverage >= 0.5
order by all
