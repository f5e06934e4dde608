-- Residential customers grow by the new dwellings; failing those with population; failing that on their own trend.
-- Each other class follows its ratio to residential, projected on a line (AusNet 2025 §2.2.2).
with past_customers as (
    select * from {{ ref('past_customers') }}
),

scenarios as (
    select * from {{ ref('scenarios') }}
),

forecast_months as (
    select * from {{ ref('forecast_months') }}
),

customer_adjustments as (
    select * from {{ ref('stg_customer_adjustments') }}
),

dwellings as (
    select * from {{ ref('projected_dwellings') }}
),

population as (
    select * from {{ ref('population_growth') }}
),

past as (
    select
        *,
        customers / nullif(sum(customers) filter (customer_class = 'residential')
            over (partition by asset_id, month), 0) as ratio
    from past_customers
),

today as (
    select
        asset_id,
        customer_class,
        max(customers) filter (months_ahead = 0) as customers,
        max(ratio) filter (months_ahead = 0) as ratio,
        coalesce(
            covar_pop(past.customers, months_ahead) filter (is_in_trend)
            / nullif(var_pop(months_ahead) filter (is_in_trend), 0), 0
        ) as customers_per_month,
        coalesce(
            covar_pop(past.ratio, months_ahead) filter (is_in_trend)
            / nullif(var_pop(months_ahead) filter (is_in_trend), 0), 0
        ) as ratio_per_month
    from past
    group by asset_id, customer_class
),

future as (
    select * from scenarios
    cross join forecast_months
    where months_ahead >= 0
),

adjustments as (
    select
        given.asset_id,
        given.customer_class,
        future.scenario,
        future.month,
        sum(given.change) as change
    from customer_adjustments as given
    inner join future
        on given.scenario in ('central', future.scenario) and given.month <= future.month
    where given.month > (select min(month) from future)
    group by all
),

residential as (
    select
        asset_id,
        scenario,
        month,
        greatest(coalesce(
            today.customers + dwellings.dwellings
            - first(dwellings.dwellings) over (partition by asset_id, scenario order by month),
            today.customers * population.growth,
            today.customers + today.customers_per_month * future.months_ahead
        ), 0) as customers,
        case
            when dwellings.dwellings is not null then 'dwellings'
            when population.growth is not null then 'population'
            else 'trend'
        end as basis
    from today
    cross join future
    left join dwellings using (asset_id, scenario, month)
    left join population using (asset_id, scenario, month)
    where today.customer_class = 'residential'
),

projected as (
    select
        asset_id,
        today.customer_class,
        scenario,
        month,
        -- fifteen years of a line could take a ratio anywhere, so it may at most halve or double
        coalesce(residential.customers * least(greatest(
            today.ratio + today.ratio_per_month * future.months_ahead, today.ratio / 2
        ), today.ratio * 2), if(today.customer_class = 'residential', residential.customers, today.customers))
            as customers,
        coalesce(residential.basis, 'held') as basis
    from today
    cross join future
    left join residential using (asset_id, scenario, month)
)

select
    asset_id,
    customer_class,
    scenario,
    month,
    greatest(coalesce(projected.customers, 0) + coalesce(adjustments.change, 0), 0) as customers,
    projected.basis
from projected
full join adjustments using (asset_id, customer_class, scenario, month)
