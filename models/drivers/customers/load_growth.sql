-- What multiplies each asset's series in each month: its customers as a multiple of today's, and its PV capacity.
-- The part of its demand that has no customer counts follows population, or else stays.
with uncounted as (
    select
        lineage.ancestor_id as asset_id,
        scenario,
        month,
        sum(loads.own_mw) as load_mw,
        sum(loads.own_mw * coalesce(population.growth, 1)) as grown_mw,
        count(population.growth) > 0 as has_population
    from {{ ref('own_loads') }} as loads
    anti join (select * from {{ ref('past_customers') }} where customers > 0) as counted using (asset_id)
    inner join {{ ref('asset_lineage') }} as lineage using (asset_id)
    cross join {{ ref('scenarios') }}
    cross join {{ ref('forecast_months') }}
    left join {{ ref('population_growth') }} as population using (asset_id, scenario, month)
    where loads.own_mw > 0
    group by all
),

totals as (
    select
        lineage.ancestor_id as asset_id,
        nullif(sum(loads.own_mw), 0) as load_mw
    from {{ ref('own_loads') }} as loads
    inner join {{ ref('asset_lineage') }} as lineage using (asset_id)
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
from {{ ref('assets') }}
cross join {{ ref('scenarios') }}
cross join {{ ref('forecast_months') }} as months
left join {{ ref('customer_totals') }} as customers using (asset_id, scenario, month)
left join totals using (asset_id)
left join uncounted using (asset_id, scenario, month)
left join {{ ref('future_pv_capacity') }} as pv using (asset_id, scenario, month)
order by asset_id
