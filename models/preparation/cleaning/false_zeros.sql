-- Zeros that stand for a missing value. A real zero is brief and is approached gently, as in midday reverse flow.
-- A dead meter's noise approaches zero gently too, but the rest of its day is set aside as a scale error.
with recorded_demand as not materialized (
    select * from {{ ref('recorded_demand') }}
),

days as (
    select * from {{ ref('recorded_days') }}
),

zeros as (
    select
        asset_id,
        interval_end,
        {{ run_id('asset_id') }} as run_id
    from recorded_demand
    where has_zero_reading
),

runs as (
    select
        asset_id,
        run_id,
        count(*) as half_hours,
        min(interval_end) as starts_at,
        unnest([min(interval_end) - interval 30 minute, max(interval_end) + interval 30 minute]) as beside_at
    from zeros
    group by asset_id, run_id
),

sides as (
    select
        runs.asset_id,
        runs.run_id,
        runs.half_hours,
        count(*) filter (abs(beside.demand_mw) <= 0.15 * days.high_peak_mw) as gentle_sides,
        count(*) filter (abs(beside.demand_mw) > 0.15 * days.high_peak_mw) as sudden_sides,
        min(beside.demand_mw) < 0 and max(beside.demand_mw) > 0 as is_crossing,
        bool_or(days.peak_magnitude_mw < days.usual_peak_mw / 300) as is_on_a_dead_day
    from runs
    inner join days
        on runs.asset_id = days.asset_id and {{ market_date('runs.starts_at') }} = days.day
    left join recorded_demand as beside
        on runs.asset_id = beside.asset_id and runs.beside_at = beside.interval_end
    group by all
),

false_runs as (
    select *
    from sides
    where case
            when is_on_a_dead_day then true
            when half_hours <= 2 then gentle_sides = 0 and is_crossing is not true
            when half_hours < 48 then gentle_sides = 0 or sudden_sides > 0
            else true
        end
)

select
    asset_id,
    zeros.interval_end
from zeros
inner join false_runs using (asset_id, run_id)
