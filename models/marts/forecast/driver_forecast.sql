select
    asset_id,
    scenario,
    month,
    round(customer_growth, 6) as customer_growth,
    round(customers, 2) as customers,
    round(residential_customers, 2) as residential_customers,
    round(pv_installations, 2) as pv_installations,
    round(pv_capacity_mw, 6) as pv_capacity_mw,
    round(electric_vehicles, 2) as electric_vehicles,
    round(battery_capacity_mw, 6) as battery_capacity_mw
from {{ ref('driver_totals') }}
order by all
