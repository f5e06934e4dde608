-- Each asset's customers, past and future: its own and all those below it, so children add up to their parents.
with counted_once as (
    select
        scenarios.scenario,
        past.* exclude (months_ahead, is_in_trend)
    from {{ ref('past_customers') }} as past
    cross join {{ ref('scenarios') }} as scenarios
    where past.months_ahead < 0
    union all by name
    select * from {{ ref('future_customers') }}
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
    inner join {{ ref('asset_lineage') }} as lineage using (asset_id)
    group by all
)

select
    totals.*,
    totals.customers / nullif(max(totals.customers) filter (months.months_ahead = 0)
        over (partition by totals.asset_id, totals.scenario), 0) as growth
from totals
inner join {{ ref('forecast_months') }} as months using (month)
