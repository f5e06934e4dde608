-- What turns each day's demand into what today's network would have drawn (AEMO 2016 §2.2.2): detected steps,
-- and supplied block loads and transfers, each as later steps have scaled it.
with supplied as (
    select
        changes.asset_id,
        calendar.local_date,
        sum(
            changes.change_mw * coalesce(later.factor, 1)
            * (
                changes.is_present::integer
                - (calendar.local_date between changes.starts_on and changes.ends_on)::integer
            )
        ) as offset_mw
    from {{ ref('load_changes') }} as changes
    inner join {{ ref('assets') }} using (asset_id)
    inner join {{ ref('calendar_days') }} as calendar using (region_id)
    left join {{ ref('step_restatements') }} as later
        on changes.asset_id = later.asset_id and changes.starts_on = later.local_date
    where changes.has_started
        and (changes.season is null or changes.season = calendar.season)
    group by all
)

select
    asset_id,
    local_date,
    coalesce(detected.factor, 1) as factor,
    coalesce(detected.offset_mw, 0) + coalesce(supplied.offset_mw, 0) as offset_mw,
    coalesce(detected.is_usable, true) as is_usable
from {{ ref('step_restatements') }} as detected
full join (select * from supplied where offset_mw != 0) as supplied using (asset_id, local_date)
