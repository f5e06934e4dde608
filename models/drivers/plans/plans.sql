-- Where each block load and transfer stands today. One that history is not known to hold has still happened if the
-- meter shows a step of its size near its date. Otherwise it starts once today has passed and its asset is ready.
with past_plans as (
    select * from {{ ref('past_plans') }}
),

plans as (
    select * from {{ ref('stg_load_changes') }}
),

forecast_assets as (
    select * from {{ ref('forecast_assets') }}
),

regions as (
    select * from {{ ref('region_records') }}
),

steps as (
    select * from {{ ref('events') }}
),

given as (
    select
        plans.*,
        assets.region_id,
        regions.data_ends_on,
        plan_id in (select plan_id from past_plans) as is_past
    from plans
    inner join forecast_assets as assets using (asset_id)
    inner join regions using (region_id)
),

ends as (
    {{ plan_ends('given') }}
),

candidates as (
    select
        ends.plan_id,
        ends.end_id,
        ends.season,
        steps.finding_id,
        steps.starts_at::date as seen_on,
        abs(ln(steps.size_mw * ends.uptake_years / ends.end_mw)) + abs(seen_on - ends.starts_on) / 365 as mismatch
    from ends
    inner join steps on ends.end_id = steps.asset_id
    where not ends.is_past and steps.is_applied and steps.kind like '%_step' and ends.end_mw != 0
        and steps.size_mw * ends.uptake_years / ends.end_mw between 0.6 and 1.6
        and steps.starts_at::date - ends.starts_on between -120 and 365
),

-- One step is evidence of one plan, or of one plan's rows for summer and winter.
seen as (
    select
        plan_id,
        min(seen_on) as seen_on
    from (
        select * from candidates
        qualify row_number() over (partition by end_id, finding_id, season order by mismatch, plan_id) = 1
    ) as matches
    group by all
),

dated as (
    select
        given.* exclude (starts_on, probability, is_past),
        given.starts_on as listed_on,
        case
            when given.is_past then 'past'
            when seen.seen_on is not null then 'seen'
            when given.starts_on <= given.data_ends_on then 'overdue'
            else 'future'
        end as status,
        case status
            when 'past' then given.starts_on
            when 'seen' then seen.seen_on
            else greatest(given.starts_on, given.data_ends_on + 1, gainer.commissioned_on)
        end as starts_on,
        if(status in ('past', 'seen'), 1, given.probability) as probability
    from given
    left join seen using (plan_id)
    left join forecast_assets as gainer
        on if(given.change_mw > 0, given.asset_id, given.from_asset_id) = gainer.asset_id
)

select
    *,
    {{ uptake('dated', 'data_ends_on') }} as share_in_history
from dated
