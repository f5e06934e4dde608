-- A region's last reading is kept however old it is, so that the region is reported as stale.
-- It is a table, so that a year of files is opened only once.
{{ config(materialized='step_table') }}

with dispatch as materialized (
    select * from {{ source('inputs', 'dispatch') }}
),

last_readings as (
    select
        region_id,
        max(interval_end) as interval_end
    from dispatch
    where coalesce(initial_supply_mw, total_demand_mw) is not null
    group by region_id
)

select dispatch.* from dispatch
left join last_readings using (region_id)
where {{ is_within_reach('dispatch.interval_end') }} or dispatch.interval_end = last_readings.interval_end
