-- Zeros that stand for a missing value. A real zero is brief and is approached gently, as in midday reverse flow.
with zeros as (
    select
        asset_id,
        interval_end,
        {{ run_id('asset_id') }} as run_id
    from {{ ref('recorded_demand') }}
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

false_runs as (
    select
        runs.asset_id,
        runs.run_id
    from runs
    inner join {{ ref('recorded_days') }} as days
        on runs.asset_id = days.asset_id and {{ market_date('runs.starts_at') }} = days.day
    left join {{ ref('recorded_demand') }} as beside
        on runs.asset_id = beside.asset_id and runs.beside_at = beside.interval_end
    group by all
    having max(runs.half_hours) >= 48
        or coalesce(max(abs(beside.demand_mw) / days.high_peak_mw) > 0.15, true)
)

select
    asset_id,
    zeros.interval_end
from zeros
inner join false_runs using (asset_id, run_id)
