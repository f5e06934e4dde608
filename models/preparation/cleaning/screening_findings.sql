-- Each unbroken run of suspect half-hours, with the forecaster's verdict on it.
with suspects as (
    select * from {{ ref('suspect_readings') }}
),

recorded as (
    select * from {{ ref('recorded_demand') }}
),

findings as (
    select
        asset_id,
        suspects.reason as kind,
        suspects.starts_at,
        max(interval_end) as ends_at,
        arg_max(recorded.demand_mw, (abs(recorded.demand_mw), interval_end)) as size_mw,
        count(*) as half_hours
    from suspects
    inner join recorded using (asset_id, interval_end)
    group by all
)

{{ with_verdicts('findings', 'true') }}
