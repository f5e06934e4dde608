-- What multiplies each asset's series in each month: its customers as a multiple of today's, and its PV capacity.
-- The part of its demand that has no customer counts follows population, or else stays.
with loads as (
    select * from {{ ref('own_loads') }}
),

past_customers as (
    select * from {{ ref('past_customers') }}
),

lineage as (
    select * from {{ ref('asset_lineage') }}
),

scenarios as (
    select * from {{ ref('scenarios') }}
),

forecast_months as (
    select * from {{ ref('forecast_months') }}
),

population as (
    select * from {{ ref('population_growth') }}
),

assets as (
    select * from {{ ref('assets') }}
),

customers as (
    select * from {{ ref('customer_totals') }}
),

pv as (
    select * from {{ ref('future_pv_capacity') }}
),

uncounted as (
    select
        lineage.ancestor_id as asset_id,
        scenario,
        month,
        sum(loads.own_mw) as load_mw,
        sum(loads.own_mw * coalesce(population.growth, 1)) as grown_mw,
        count(population.growth) > 0 as has_population
    from loads
    anti join (select * from past_customers where customers > 0) as counted using (asset_id)
    inner join lineage using (asset_id)
    cross join scenarios
    cross join forecast_months
    left join population using (asset_id, scenario, month)
    where loads.own_mw > 0
    group by all
),

totals as (
    select
        lineage.ancestor_id as asset_id,
        nullif(sum(loads.own_mw), 0) as load_mw
    from loads
    inner join lineage using (asset_id)
    group by all
)

select
    asset_id,
    scenario,
    month,
    months.months_ahead,
    round(coalesce(uncounted.load_mw / totals.load_mw, 0), 9) as uncounted_share,
    round(
        (1 - uncounted_share) * coalesce(customers.growth, 1) + coalesce(uncounted.grown_mw / totals.load_mw, 0), 8
    ) as customer_growth,
    case
        when customers.growth is not null then coalesce(customers.basis, 'held')
        when uncounted.has_population then 'population_only'
        else 'none'
    end as basis,
    pv.capacity_mw as pv_capacity_mw
from assets
cross join scenarios
cross join forecast_months as months
left join customers using (asset_id, scenario, month)
left join totals using (asset_id)
left join uncounted using (asset_id, scenario, month)
left join pv using (asset_id, scenario, month)
order by asset_id
