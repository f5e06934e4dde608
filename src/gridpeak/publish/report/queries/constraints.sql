select
    asset_id, rating, method, max(last_year) as last_year,
    list({ 'poe': poe, 'year': first_year, 'season': season } order by poe) as levels
from (
    select * from marts.asset_constraints
    union all by name
    select *, 'zero' as rating from marts.reverse_flow
)
where asset_id in (select unnest($1)) and scenario = 'central'
group by asset_id, rating, method
order by asset_id, list_position(['normal', 'n_minus_1', 'reverse', 'zero'], rating), method
