-- Gas electrification = gas penetration × electrification rate × impact × base consumption (AusNet 2025 §2.2.4).
-- The rate is the fall in the region's gas customers since today. Customers who connect once gas is barred count
-- as wholly electrified.
with stg_gas_outlook as (
    select * from {{ ref('stg_gas_outlook') }}
),

months as (
    select * from {{ ref('forecast_months') }}
),

growth as (
    select * from {{ ref('load_growth') }}
),

assets as (
    select * from {{ ref('assets') }}
),

seasons as (
    select * from {{ ref('asset_seasons') }}
),

base as (
    select * from {{ ref('gas_base') }}
),

impacts as (
    select * from {{ ref('gas_impacts') }}
),

given as (
    {{ for_each_scenario('stg_gas_outlook', 'region_id', 'month') }}
),

monthly as (
    {{ by_month('given', 'scenario, region_id', 'gas_customers', 'extended') }}
),

rates as (
    select
        scenario,
        region_id,
        month,
        1 - monthly.gas_customers / nullif(first(monthly.gas_customers) over in_order, 0) as rate
    from monthly
    inner join months using (month)
    where months.months_ahead >= 0
    window in_order as (partition by scenario, region_id order by month)
),

customers as (
    select
        asset_id,
        scenario,
        month,
        rates.rate,
        growth.customer_growth,
        least(growth.customer_growth, coalesce(
            arg_max(growth.customer_growth, month) filter (
                month < coalesce({{ setting('half_hourly.all_electric_from') }}, date '9999-01-01')
            ) over (partition by asset_id, scenario), 1
        )) as offered_gas
    from growth
    inner join assets using (asset_id)
    inner join rates using (scenario, region_id, month)
)

select
    asset_id,
    customers.scenario,
    season,
    seasons.season_year,
    is_working,
    half_hour,
    base.penetration * (customers.offered_gas * customers.rate + customers.customer_growth - customers.offered_gas)
    * impacts.impact * base.base_mw as load_mw
from customers
inner join seasons using (asset_id, month)
inner join base using (asset_id, season)
inner join impacts using (season, is_working, half_hour)
where customers.rate is not null
