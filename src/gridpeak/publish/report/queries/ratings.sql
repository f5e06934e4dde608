-- In megawatts, at the power factor of the first forecast year, so that they share the demand's axis.
with factors as (
    select asset_id, season, rating, first(power_factor order by season_year, method, scenario, poe) as power_factor
    from marts.asset_utilisation
    where asset_id in (select unnest($1))
    group by all
)

select
    asset_id, season, rating, season_year, rating_mva,
    if(rating = 'reverse', -1, 1) * rating_mva * power_factor as rating_mw
from marts.seasonal_ratings
inner join factors using (asset_id, season, rating)
order by all
