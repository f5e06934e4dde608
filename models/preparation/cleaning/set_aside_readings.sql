-- The suspect half-hours, but for those whose finding the forecaster has rejected.
with suspects as (
    select * from {{ ref('suspect_readings') }}
),

findings as (
    select * from {{ ref('screening_findings') }}
)

select
    suspects.asset_id,
    suspects.interval_end,
    suspects.reason
from suspects
inner join findings using (asset_id, starts_at)
where findings.verdict is distinct from 'rejected'
