-- The pipeline of plans, at the end of each forecast year. What is expected is the mean over the calibrated method's
-- draws: the ramp averaged over its possible delays, times the chance of going ahead and the share that is used.
with plans as (
    select * from {{ ref('plans') }}
),

chances as (
    select * from {{ ref('plan_chances') }}
),

scenarios as (
    select * from {{ ref('scenarios') }}
),

seasons as (
    select * from {{ ref('four_seasons') }}
),

forecast_seasons as (
    select * from {{ ref('forecast_seasons') }}
),

years as (
    select
        region_id,
        season_year,
        max(ends_on) as last_day
    from seasons
    semi join forecast_seasons using (region_id, season_year)
    group by all
),

delayed as (
    select
        plans.*,
        years.season_year,
        years.last_day,
        unnest(range(chances.max_delay_years + 1)) as years_late
    from plans
    inner join chances using (plan_id)
    inner join years using (region_id)
),

ramps as (
    select
        plan_id,
        season_year,
        max({{ uptake('delayed', 'last_day') }}) as scheduled_share,
        avg({{ uptake('delayed', '(last_day - to_years(years_late))::date') }}) as likely_share
    from delayed
    group by all
)

select
    plans.asset_id,
    plan_id::integer as plan_id,
    scenarios.scenario,
    ramps.season_year::integer as season_year,
    plans.from_asset_id,
    plans.description,
    plans.load_type,
    plans.season,
    plans.status,
    plans.starts_on,
    round(chances.chance_to - chances.chance_from, 6) as probability,
    plans.change_mw as requested_mw,
    round(plans.change_mw * ramps.scheduled_share, 6) as scheduled_mw,
    round(plans.change_mw * plans.share_in_history, 6) as in_history_mw,
    round(
        plans.change_mw * (ramps.likely_share - plans.share_in_history)
        * (chances.chance_to - chances.chance_from) * chances.used_share, 6
    ) as expected_mw
from plans
inner join chances using (plan_id)
inner join ramps using (plan_id)
inner join scenarios on plans.scenario in ('central', scenarios.scenario)
order by all
