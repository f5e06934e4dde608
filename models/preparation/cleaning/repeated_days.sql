-- Days that copy the day before exactly, as when a publisher fills a gap. A load that mostly repeats is left alone.
with recorded_days as (
    select * from {{ ref('recorded_days') }}
),

copies as (
    select
        asset_id,
        day,
        half_hours = 48 and not is_flat and fingerprint = lag(fingerprint) over (partition by asset_id order by day)
            as is_copy
    from recorded_days
),

rare_copies as (
    select * from copies
    qualify is_copy and avg(is_copy::integer) over (partition by asset_id) < 0.25
)

select
    asset_id,
    unnest(generate_series(day + interval 30 minute, day + interval 1 day, interval 30 minute)) as interval_end
from rare_copies
