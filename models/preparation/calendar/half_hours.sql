-- Each market half-hour on each region's local clock. half_hour 0 starts at local midnight.
with data_span as (
    select * from {{ ref('data_span') }}
),

regions as (
    select * from {{ ref('region_records') }}
),

market as (
    select unnest(generate_series(calendar_from + interval 1 day, last_day, interval 30 minute)) as interval_end
    from data_span
),

clocks as (
    select
        regions.region_id,
        market.interval_end,
        {{ to_local_time('market.interval_end - interval 30 minute', 'regions') }} as local_start
    from market
    cross join regions
)

select
    region_id,
    interval_end,
    local_start::date as local_date,
    (hour(local_start) * 2 + minute(local_start) // 30)::tinyint as half_hour,
    date_trunc('month', local_start)::date as month
from clocks
