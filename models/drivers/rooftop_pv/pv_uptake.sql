-- Each month, the customers who were without PV take it up at the asset's rate times the region's pace
-- (AusNet 2025 §2.2.2). The recursion is solved by carrying the share that has stayed without.
-- With neither an outlook nor customers to run out of, the recent rate holds for five years, then halves every three.
with rates as (
    select * from {{ ref('pv_rates') }}
),

assets as (
    select * from {{ ref('assets') }}
),

scenarios as (
    select * from {{ ref('scenarios') }}
),

forecast_months as (
    select * from {{ ref('forecast_months') }}
),

outlook as (
    select * from {{ ref('pv_pace') }}
),

customer_totals as (
    select * from {{ ref('customer_totals') }}
),

months as (
    select
        asset_id,
        scenario,
        month,
        months.months_ahead,
        rates.* exclude (asset_id),
        if(rates.customers_with_pv is null, pow(0.5, greatest(months.months_ahead - 60, 0) / 36), 1) as unaided_pace,
        if(months.months_ahead = 0, 0, coalesce(outlook.pace, unaided_pace)) as pace,
        if(rates.customers_with_pv is null, null, customers.customers) as customers
    from rates
    inner join assets using (asset_id)
    cross join scenarios
    cross join (select * from forecast_months where months_ahead >= 0) as months
    left join outlook using (scenario, region_id, month)
    left join customer_totals as customers using (asset_id, scenario, month)
),

staying as (
    select
        *,
        product(1 - least(count_rate * pace, 0.5)) over in_order as stayed,
        customers - coalesce(lag(customers) over in_order, customers_with_pv) as newcomers
    from months
    window in_order as (partition by asset_id, scenario order by month)
),

waiting as (
    select
        *,
        case
            when customers is null then 1
            else greatest(stayed * sum(newcomers / stayed) over (partition by asset_id, scenario order by month), 0)
        end as without_pv
    from staying
),

uptake as (
    select
        *,
        pace * coalesce(lag(without_pv) over (partition by asset_id, scenario order by month), 0) as exposed
    from waiting
)

select
    asset_id,
    scenario,
    month,
    greatest(installations + count_rate * sum(exposed) over in_order, 0) as installations,
    capacity_rate * sum(exposed) over in_order as added_mw
from uptake
window in_order as (partition by asset_id, scenario order by month)
