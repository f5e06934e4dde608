-- A meter that has read nothing for a while may add the energy that it missed to its next readings.
-- They stand half as high again as the demand on either side, and are no more in number than the zeros were.
with recorded_demand as not materialized (
    select * from {{ ref('recorded_demand') }}
),

false_zeros as (
    select * from {{ ref('false_zeros') }}
),

zeros as (
    select
        *,
        {{ run_id('asset_id') }} as run_id
    from false_zeros
),

runs as (
    select
        asset_id,
        min(interval_end) - interval 30 minute as before_at,
        max(interval_end) as ends_at,
        least(count(*), 12) as most_after
    from zeros
    group by asset_id, run_id
    having count(*) < 48
),

wanted as (
    select
        asset_id,
        ends_at,
        most_after,
        unnest([before_at] || generate_series(
            ends_at + interval 30 minute, ends_at + interval 30 minute * (most_after + 1), interval 30 minute
        )) as interval_end
    from runs
),

readings as (
    select
        wanted.*,
        recorded_demand.demand_mw,
        epoch(interval_end - wanted.ends_at) / 1800 as place,
        max(recorded_demand.demand_mw) filter (place < 0) over of_run as before_mw,
        max(recorded_demand.demand_mw) filter (place > wanted.most_after) over of_run as after_mw
    from wanted
    inner join recorded_demand using (asset_id, interval_end)
    window of_run as (partition by asset_id, wanted.ends_at)
)

select distinct
    asset_id,
    interval_end
from readings
where place between 1 and most_after and before_mw > 0 and after_mw > 0
qualify min(demand_mw) over (partition by asset_id, ends_at order by place) > 1.5 * greatest(before_mw, after_mw)
