-- What turns each day's demand into what today's network would have drawn (AEMO 2016 §2.2.2): detected steps,
-- and supplied block loads and transfers, each as later steps have scaled it.
-- Each stage of a ramp is a change of its own.
with past_changes as (
    select * from {{ ref('past_changes') }}
),

assets as (
    select * from {{ ref('assets') }}
),

calendar as (
    select * from {{ ref('calendar_days') }}
),

seasons as (
    select * from {{ ref('four_seasons') }}
),

step_restatements as (
    select * from {{ ref('step_restatements') }}
),

changes as (
    select
        *,
        unnest({{ uptake_days('changes') }}) as changed_on
    from past_changes as changes
),

supplied as (
    select
        changes.asset_id,
        calendar.local_date,
        round(sum(
            changes.change_mw * {{ season_weight('changes.season', 'seasons.season') }} * coalesce(later.factor, 1)
            * ({{ uptake('changes', 'changes.changed_on') }} - {{ uptake('changes', '(changes.changed_on - 1)') }})
        ), 9) as offset_mw
    from changes
    inner join assets using (asset_id)
    inner join calendar using (region_id)
    asof inner join seasons
        on calendar.region_id = seasons.region_id and calendar.local_date >= seasons.starts_on
    left join step_restatements as later
        on changes.asset_id = later.asset_id and changes.changed_on = later.local_date
    where calendar.local_date < changes.changed_on and changes.changed_on <= changes.data_ends_on
    group by all
)

select
    asset_id,
    local_date,
    coalesce(detected.factor, 1) as factor,
    coalesce(detected.offset_mw, 0) + coalesce(supplied.offset_mw, 0) as offset_mw,
    coalesce(detected.is_usable, true) as is_usable
from step_restatements as detected
full join (select * from supplied where offset_mw != 0) as supplied using (asset_id, local_date)
