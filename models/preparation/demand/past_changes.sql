-- Each end of a past plan, at its own asset and at every asset above it. A transfer between two children of one parent
-- nets to nothing there. A change that a large customer's meter shows is not in underlying demand, so is left out.
with lineage as (
    select * from {{ ref('asset_lineage') }}
),

past_plans as (
    select * from {{ ref('past_plans') }}
),

meters as (
    select * from {{ ref('embedded_meters') }}
),

ends as (
    {{ plan_ends('past_plans') }}
),

customer_days as (
    select
        lineage.ancestor_id as end_id,
        meters.asset_id,
        meters.meter_id,
        {{ market_date('meters.interval_end') }} as day,
        max(meters.power_mw) as peak_mw
    from meters
    inner join lineage using (asset_id)
    where meters.meter_kind = 'industrial_load' and lineage.ancestor_id in (select end_id from ends)
    group by all
),

-- A day on which a customer was not connected counts as nothing. A register's date may be weeks out.
customer_steps as (
    select
        ends.plan_id,
        end_id,
        coalesce(sum(days.peak_mw) filter (days.day >= ends.starts_on), 0)
        / least(ends.data_ends_on - ends.starts_on + 1, ends.ends_on - ends.starts_on + 1, 120)
        - coalesce(sum(days.peak_mw) filter (days.day < ends.starts_on), 0) / 120 as step_mw
    from ends
    inner join customer_days as days using (end_id)
    where days.day between ends.starts_on - 120 and least(ends.starts_on + 119, ends.ends_on)
    group by ends.plan_id, end_id, ends.starts_on, ends.ends_on, ends.data_ends_on
)

select
    lineage.ancestor_id as asset_id,
    ends.* exclude (asset_id, change_mw, end_mw),
    ends.end_mw as change_mw
from ends
inner join lineage on ends.end_id = lineage.asset_id
left join customer_steps using (plan_id, end_id)
where coalesce(customer_steps.step_mw * ends.uptake_years / nullif(ends.end_mw, 0), 0) < 0.5
