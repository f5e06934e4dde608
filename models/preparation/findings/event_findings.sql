-- What screening and detection found, and what was done about it.
with transfers as (
    select * from {{ ref('transfers') }}
),

screening_findings as (
    select * from {{ ref('screening_findings') }}
),

events as (
    select * from {{ ref('events') }}
),

service_spans as (
    select * from {{ ref('service_spans') }}
),

overrides as (
    select * from {{ ref('stg_overrides') }}
),

excluded_days as (
    select * from {{ ref('excluded_days') }}
),

counterparts as (
    select
        unnest([gaining_id, losing_id]) as asset_id,
        unnest([gaining_finding_id, losing_finding_id]) as finding_id,
        unnest([losing_id, gaining_id]) as counterpart_id
    from transfers
)

select
    * exclude (verdict, override_id, half_hours),
    if(verdict = 'rejected', 'kept', 'set_aside') as action,
    half_hours || if(half_hours = 1, ' half-hour.', ' half-hours.') as detail
from screening_findings
union all by name
select
    finding_id,
    asset_id,
    if(events.kind = 'permanent_step' and counterparts.counterpart_id is not null, 'transfer', events.kind) as kind,
    events.starts_at,
    events.ends_at,
    events.size_mw,
    events.share_of_peak,
    counterparts.counterpart_id,
    case
        when not events.is_applied then 'kept'
        when events.kind like '%_step' then 'restated'
        when events.kind in ('spike', 'dead_meter', 'interruption') then 'set_aside'
        when events.kind in ('known_change', 'commissioning', 'retirement') then 'left_out'
        else 'synthesised'
    end as action,
    concat_ws(
        ' ',
        format('{:+.1f} MW, {:.0f}% of peak.', events.size_mw, 100 * abs(events.share_of_peak)),
        events.note,
        'The opposite change is at ' || counterparts.counterpart_id || '.'
    ) as detail,
    events.override_reason
from events
left join counterparts using (asset_id, finding_id)
union all by name
select
    asset_id,
    'retirement' as kind,
    last_day + interval 1 day as starts_at,
    'left_out' as action,
    'Its record ends.' as detail
from service_spans
where is_retired and asset_id not in (select asset_id from events where kind = 'retirement')
union all by name
select
    asset_id,
    'excluded_dates' as kind,
    starts_on + interval 30 minute as starts_at,
    coalesce(ends_on, starts_on) + interval 1 day as ends_at,
    'set_aside' as action,
    reason as override_reason,
    source_file,
    source_row
from overrides
where override_id in (select unnest(override_ids) from excluded_days)
