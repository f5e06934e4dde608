select detail, count(distinct asset_id) as assets, list(distinct method order by method) as methods
from marts.forecast_assumptions
where topic != 'override' and detail not like 'At % parts: %'
group by all
order by assets desc, detail asc
