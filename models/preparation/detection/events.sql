-- What detection found, with the forecaster's verdict. A possible step is applied only if it is accepted.
with detected_events as (
    select * from {{ ref('detected_events') }}
),

members as (
    select * from {{ ref('metered_members') }}
),

screened as (
    select * from {{ ref('screening_findings') }}
),

judged as (
    {{ with_verdicts('detected_events', 'false') }}
),

-- A sum's step is not its own if it is the edge of a meter's temporary event, or a meter's step that was rejected.
echoes as (
    select
        sums.asset_id,
        sums.finding_id
    from judged as sums
    inner join members
        on sums.asset_id = members.ancestor_id and sums.asset_id != members.asset_id
    inner join judged as meters on members.asset_id = meters.asset_id
    where sums.kind = 'permanent_step' and abs(meters.size_mw) >= 0.4 * abs(sums.size_mw)
        and (meters.changes_mw is not null or meters.verdict = 'rejected')
        and (
            meters.starts_at between sums.starts_at - interval 3 day and sums.ends_at + interval 3 day
            or meters.ends_at between sums.starts_at - interval 3 day and sums.ends_at + interval 3 day
        )
),

-- Readings that the forecaster has restored are not taken away again under another name.
vouched as (
    select
        asset_id,
        judged.finding_id
    from judged
    inner join screened using (asset_id)
    where screened.verdict = 'rejected' and judged.changes_mw is not null
        and least(judged.ends_at, screened.ends_at) - greatest(judged.starts_at, screened.starts_at)
        >= (judged.ends_at - judged.starts_at) / 2 - interval 30 minute
)

select
    * exclude (changes_mw),
    coalesce(verdict = 'accepted', kind != 'possible_step') as is_applied
from judged
anti join echoes using (asset_id, finding_id)
anti join vouched using (asset_id, finding_id)
