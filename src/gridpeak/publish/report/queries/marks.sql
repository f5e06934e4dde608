select asset_id, kind, action, starts_at, coalesce(ends_at, starts_at) as ends_at, size_mw
from marts.data_findings
where asset_id in (select unnest($1)) and starts_at is not null and kind != 'low_coverage'
order by asset_id, starts_at, kind
