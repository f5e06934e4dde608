-- Each day on which a meter should have readings, with its usual load at that time of its life.
with service_spans as (
    select * from {{ ref('service_spans') }}
),

usable as (
    select * from {{ ref('usable_days') }}
),

expected as (
    select
        asset_id,
        unnest(generate_series(
            first_day, case when is_retired then last_day else greatest(last_day, data_ends_on) end, interval 1 day
        ))::date as day
    from service_spans
)

select
    asset_id,
    day,
    coalesce(
        avg(usable.mean_magnitude_mw) over (partition by asset_id, date_trunc('month', day)),
        avg(usable.mean_magnitude_mw) over (partition by asset_id, year(day)),
        avg(usable.mean_magnitude_mw) over (partition by asset_id)
    ) as usual_mw
from expected
left join usable using (asset_id, day)
