-- The region's EV penetration from today on. An outlook that ends early goes on in a line to saturation.
with stg_ev_outlook as (
    select * from {{ ref('stg_ev_outlook') }}
),

months as (
    select * from {{ ref('forecast_months') }}
),

given as (
    {{ for_each_scenario('stg_ev_outlook', 'region_id, customer_class', 'month') }}
),

to_saturation as (
    select * from given
    union all by name
    select
        scenario,
        region_id,
        customer_class,
        {{ in_june(setting('half_hourly.ev_saturation_year')) }} as month,
        1 as penetration
    from given
    group by scenario, region_id, customer_class
    having year(max(given.month)) < {{ setting('half_hourly.ev_saturation_year') }}
),

monthly as (
    {{ by_month('to_saturation', 'scenario, region_id, customer_class', 'penetration') }}
)

select
    monthly.*,
    first(monthly.penetration) over (
        partition by monthly.scenario, monthly.region_id, monthly.customer_class order by month
    ) as penetration_today
from monthly
inner join months using (month)
where months.months_ahead >= 0
