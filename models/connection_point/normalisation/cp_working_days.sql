-- The days left for screening, with the options that apply to them. A day is vouched for when the forecaster has
-- rejected a temporary finding on it, and is then never taken as unusual.
with event_findings as (
    select * from {{ ref('event_findings') }}
),

days as (
    select * from {{ ref('cp_days') }}
),

options as (
    select * from {{ ref('asset_options') }}
),

vouched as (
    select distinct
        asset_id,
        unnest(generate_series(starts_at::date, ends_at::date, interval 1 day))::date as local_date
    from event_findings
    where action = 'kept' and override_reason is not null
)

select
    days.* exclude (exclusion),
    options.fixed_threshold_c,
    vouched.asset_id is not null as is_vouched
from days
inner join options using (asset_id, season)
left join vouched using (asset_id, local_date)
where days.exclusion is null
