with vehicles as (
    select
        lineage.ancestor_id as asset_id,
        fleet.scenario,
        fleet.month,
        sum(fleet.vehicles) as vehicles
    from {{ ref('hh_ev_vehicles') }} as fleet
    inner join {{ ref('asset_lineage') }} as lineage using (asset_id)
    group by all
)

select
    asset_id,
    scenario,
    month,
    round(growth.customer_growth, 6) as customer_growth,
    round(customers.customers, 2) as customers,
    round(customers.residential_customers, 2) as residential_customers,
    round(pv.installations, 2) as pv_installations,
    pv.capacity_mw as pv_capacity_mw,
    round(vehicles.vehicles, 2) as electric_vehicles,
    round(batteries.capacity_mw, 6) as battery_capacity_mw
from {{ ref('hh_growth') }} as growth
anti join {{ ref('retirements') }} using (asset_id)
left join {{ ref('hh_customers') }} as customers using (asset_id, scenario, month)
left join {{ ref('hh_pv_capacity') }} as pv using (asset_id, scenario, month)
left join vehicles using (asset_id, scenario, month)
left join {{ ref('hh_battery_capacity') }} as batteries using (asset_id, scenario, month)
where growth.months_ahead >= 0 and {{ is_published("'half_hourly'") }}
order by all
