-- Each asset's customers, past and future: its own and all those below it, so children add up to their parents.
with past as (
    select * from {{ ref('past_customers') }}
),

scenarios as (
    select * from {{ ref('scenarios') }}
),

future_customers as (
    select * from {{ ref('future_customers') }}
),

lineage as (
    select * from {{ ref('asset_lineage') }}
),

months as (
    select * from {{ ref('forecast_months') }}
),

counted_once as (
    select
        scenarios.scenario,
        past.* exclude (months_ahead, is_in_trend)
    from past
    cross join scenarios
    where past.months_ahead < 0
    union all by name
    select * from future_customers
),

totals as (
    select
        lineage.ancestor_id as asset_id,
        counted_once.scenario,
        counted_once.month,
        round(sum(counted_once.customers), 6) as customers,
        round(sum(counted_once.customers) filter (counted_once.customer_class = 'residential'), 6)
            as residential_customers,
        max(counted_once.basis) filter (counted_once.basis != 'held') as basis
    from counted_once
    inner join lineage using (asset_id)
    group by all
)

select
    totals.*,
    totals.customers / nullif(max(totals.customers) filter (months.months_ahead = 0)
        over (partition by totals.asset_id, totals.scenario), 0) as growth
from totals
inner join months using (month)
