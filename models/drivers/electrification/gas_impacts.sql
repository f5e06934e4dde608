-- How much more a customer draws after leaving gas (AusNet 2025 §2.2.4): as supplied, or else from a regression of
-- the study's homes on being all-electric, for each season and half-hour.
with stg_gas_impact as (
    select * from {{ ref('stg_gas_impact') }}
),

study as (
    select * from {{ ref('stg_gas_study') }}
),

regions as (
    select * from {{ ref('stg_regions') }}
),

seasons as (
    select * from {{ ref('four_seasons') }}
),

supplied as (
    {{ by_half_hour('stg_gas_impact', 'impact') }}
),

readings as (
    select
        study.*,
        {{ to_local_time('study.interval_end - interval 30 minute', 'regions') }} as local_start
    from study
    inner join regions using (region_id)
),

homes as (
    select
        readings.customer_id,
        seasons.season,
        hour(readings.local_start) * 2 + minute(readings.local_start) // 30 as half_hour,
        (readings.fuel = 'electric')::integer as is_electric,
        avg(readings.demand_kw) as demand_kw
    from readings
    asof inner join seasons
        on readings.region_id = seasons.region_id and readings.local_start >= seasons.starts_on
    group by all
),

regressed as (
    select
        season,
        half_hour,
        round(regr_slope(demand_kw, is_electric) / regr_intercept(demand_kw, is_electric), 6) as impact
    from homes
    group by all
    having count(distinct is_electric) = 2 and regr_intercept(demand_kw, is_electric) > 0
)

select
    *,
    'supplied' as source
from supplied
union all by name
select
    *,
    unnest([true, false]) as is_working,
    'study' as source
from regressed
anti join supplied using (season)
