-- The lasting ones and the largest, as a meter can have thousands.
select *, count(*) over (partition by asset_id) as total
from marts.data_findings
where asset_id in (select unnest($1))
qualify row_number() over (
    partition by asset_id
    order by override_reason is null, action not in ('restated', 'kept'), abs(size_mw) desc, starts_at, kind, detail
) <= 40
order by asset_id, starts_at, kind, detail
