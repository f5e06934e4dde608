-- What else a planner is asked about: constraint years that moved, and overrides that came or went.
with years as (
    select asset_id, earlier.constraint_year as was, later.constraint_year as now
    from earlier.marts.dim_asset as earlier
    join later.marts.dim_asset as later using (asset_id)
    where was is distinct from now
),

overrides as (
    select asset_id, concat_ws(' ', override, value, season, starts_on, 'to ' || ends_on) as decision,
        any_value(reason) as reason, any_value(how) as how
    from (
        select *, 'removed' as how from earlier.marts.overrides
        union all by name
        select *, 'added' as how from later.marts.overrides
    )
    group by all
    having count(distinct how) = 1
)

select 'First constraint' as topic, format(
    '{}: {} to {}{}', asset_id, coalesce(was::varchar, 'none'), coalesce(now::varchar, 'none'),
    if((asset_id, 'ratings') in (select (owner_id, input_kind) from changed_inputs), '; its ratings changed', '')
) as line
from years
union all
select 'Overrides', format('{}: {} {} ({})', asset_id, how, decision, reason) from overrides
order by all
