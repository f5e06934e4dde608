-- What to do to each half-hour of a temporary event or excluded day. Switching, outages and slipped clocks are replaced
-- by a synthesised segment (AusNet 2025 §2.2.1); false readings are set aside. A sum takes its meters' estimates.
with events as (
    select * from {{ ref('events') }}
),

detected as (
    select * from {{ ref('detected_events') }}
),

members as (
    select * from {{ ref('metered_members') }}
),

excluded_days as (
    select * from {{ ref('excluded_days') }}
),

assets as (
    select * from {{ ref('assets') }}
),

half_hours as (
    select * from {{ ref('half_hours') }}
),

own as (
    select
        asset_id,
        unnest(generate_series(starts_at, ends_at, interval 30 minute)) as interval_end,
        unnest(detected.changes_mw) as change_mw,
        kind as reason,
        kind in ('spike', 'dead_meter', 'interruption') as is_set_aside
    from events
    inner join detected using (asset_id, kind, starts_at, ends_at)
    where events.is_applied and detected.changes_mw is not null
),

everything as (
    select * from own
    union all by name
    select
        members.ancestor_id as asset_id,
        own.interval_end,
        own.change_mw,
        'child_corrected' as reason,
        false as is_set_aside
    from own
    inner join members using (asset_id)
    where members.ancestor_id != asset_id
    union all by name
    select
        asset_id,
        half_hours.interval_end,
        'excluded_dates' as reason,
        true as is_set_aside
    from excluded_days
    inner join assets using (asset_id)
    inner join half_hours using (region_id, local_date)
)

select
    asset_id,
    interval_end,
    round(sum(change_mw), 6) as estimated_change_mw,
    case when not bool_or(is_set_aside) then estimated_change_mw end as change_mw,
    arg_max(reason, (is_set_aside, reason)) as reason
from everything
group by all
