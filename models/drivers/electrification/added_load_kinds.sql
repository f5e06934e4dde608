-- The loads that are added to each simulated half-hour, in the order of their steps. added_loads has their MW.
select
    unnest(loads) as load,
    generate_subscripts(loads, 1) as load_order
from (select ['electric_vehicles', 'gas_electrification', 'batteries'] as loads) as kinds
