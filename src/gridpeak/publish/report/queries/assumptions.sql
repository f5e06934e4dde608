select
    asset_id, detail,
    list(distinct method order by method) as methods,
    list(distinct season order by season) as seasons
from marts.forecast_assumptions
where asset_id in (select unnest($1)) and topic != 'override'
group by all
order by asset_id, methods, detail
