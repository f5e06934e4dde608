-- What multiplies each asset's series in each month: its customers as a multiple of today's, and its PV capacity.
-- With no customer counts the multiple is population's, and with no population it is 1.
select
    asset_id,
    scenario,
    month,
    months.months_ahead,
    round(coalesce(customers.growth, population.growth, 1), 9) as customer_growth,
    case
        when customers.growth is not null then coalesce(customers.basis, 'held')
        when population.growth is not null then 'population_only'
        else 'none'
    end as basis,
    pv.capacity_mw as pv_capacity_mw
from {{ ref('hh_stations') }}
cross join {{ ref('scenarios') }}
cross join {{ ref('hh_months') }} as months
left join {{ ref('hh_customers') }} as customers using (asset_id, scenario, month)
left join {{ ref('hh_population') }} as population using (asset_id, scenario, month)
left join {{ ref('hh_pv_capacity') }} as pv using (asset_id, scenario, month)
order by asset_id
