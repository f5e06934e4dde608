-- Electric vehicles, each counted once (AusNet 2025 §2.2.4). An asset's penetration grows at the region's rate, and is
-- drawn to the region's as that nears saturation. The network's does the same, and its assets are adjusted to it.
with electric_vehicles as (
    select * from {{ ref('stg_electric_vehicles') }}
),

future_customers as (
    select * from {{ ref('future_customers') }}
),

assets as (
    select * from {{ ref('assets') }}
),

outlook as (
    select * from {{ ref('ev_penetration') }}
),

latest as (
    select
        asset_id,
        customer_class,
        arg_max(vehicles, month) as vehicles
    from electric_vehicles
    group by all
),

counted as (
    {{ allocate('latest', 'customer_class', 'vehicles') }}
),

customers as (
    select
        asset_id,
        region_id,
        customer_class,
        scenario,
        month,
        customers.customers,
        first(customers.customers) over (partition by asset_id, customer_class, scenario order by month)
            as customers_today,
        outlook.penetration as regional,
        outlook.penetration_today as regional_today,
        coalesce(greatest(regional - regional_today, 0) / nullif(1 - regional_today, 0), 0) as progress,
        counted.vehicles as counted_vehicles
    from future_customers as customers
    inner join assets using (asset_id)
    inner join outlook using (scenario, region_id, customer_class, month)
    left join counted using (asset_id, customer_class)
),

starting as (
    select
        *,
        least(coalesce(counted_vehicles / nullif(customers_today, 0), regional_today), 1) as own_today,
        sum(own_today * customers_today) over network / nullif(sum(customers_today) over network, 0) as network_today
    from customers
    window network as (partition by scenario, region_id, customer_class, month)
),

unadjusted as (
    select
        *,
        {%- for name, today in (('own', 'own_today'), ('wanted', 'network_today')) %}
            (1 - progress)
            * least(coalesce({{ today }} * regional / nullif(regional_today, 0), {{ today }} + regional), 1)
            + progress * regional as {{ name }},
        {%- endfor %}
        sum(own * customers) over network / nullif(sum(customers) over network, 0) as reached
    from starting
    window network as (partition by scenario, region_id, customer_class, month)
)

select
    asset_id,
    customer_class,
    scenario,
    month,
    -- too many are scaled down; too few are made up among the customers who have none
    case
        when reached > wanted then own * wanted / reached
        when reached < wanted then own + (1 - own) * (wanted - reached) / (1 - reached)
        else own
    end as penetration,
    penetration * customers as vehicles
from unadjusted
