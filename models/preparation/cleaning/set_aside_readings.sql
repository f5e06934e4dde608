-- The suspect half-hours, but for those whose finding the forecaster has rejected.
select
    suspects.asset_id,
    suspects.interval_end,
    suspects.reason
from {{ ref('suspect_readings') }} as suspects
inner join {{ ref('screening_findings') }} as findings using (asset_id, starts_at)
where findings.verdict is distinct from 'rejected'
