-- Each asset's customers, PV, vehicles and batteries from today on. A transfer takes its share of each with it.
{% set measures = [
    'customers', 'residential_customers', 'pv_installations', 'pv_capacity_mw', 'electric_vehicles',
    'battery_capacity_mw'
] %}

with lineage as (
    select * from {{ ref('asset_lineage') }}
),

fleet as (
    select * from {{ ref('ev_vehicles') }}
),

growth as (
    select * from {{ ref('load_growth') }}
),

forecast_assets as (
    select * from {{ ref('forecast_assets') }}
),

customers as (
    select * from {{ ref('customer_totals') }}
),

pv as (
    select * from {{ ref('future_pv_capacity') }}
),

batteries as (
    select * from {{ ref('battery_capacity') }}
),

moved_shares as (
    select * from {{ ref('moved_shares') }}
),

vehicles as (
    select
        lineage.ancestor_id as asset_id,
        fleet.scenario,
        fleet.month,
        sum(fleet.vehicles) as vehicles
    from fleet
    inner join lineage using (asset_id)
    group by all
),

own as (
    select
        asset_id,
        scenario,
        month,
        growth.customer_growth,
        customers.customers,
        customers.residential_customers,
        pv.installations as pv_installations,
        pv.capacity_mw as pv_capacity_mw,
        vehicles.vehicles as electric_vehicles,
        batteries.capacity_mw as battery_capacity_mw
    from growth
    semi join (select * from forecast_assets where not is_retired) as live using (asset_id)
    left join customers using (asset_id, scenario, month)
    left join pv using (asset_id, scenario, month)
    left join vehicles using (asset_id, scenario, month)
    left join batteries using (asset_id, scenario, month)
    where growth.months_ahead >= 0
),

ends as (
    select
        *,
        unnest([holder_id, origin_id]) as end_id,
        unnest([share, -share]) as signed_share
    from moved_shares
),

parts as (
    select * from own
    union all by name
    select
        lineage.ancestor_id as asset_id,
        scenario,
        {%- for measure in measures %}
            ends.signed_share * own.{{ measure }} as {{ measure }},
        {%- endfor %}
        month
    from ends
    inner join (select * rename (asset_id as origin_id) from own) as own using (origin_id, scenario, month)
    inner join lineage on ends.end_id = lineage.asset_id
)

select
    asset_id,
    scenario,
    month,
    {%- for measure in measures %}
        if(sum({{ measure }}) < 0, 0, sum({{ measure }})) as {{ measure }},
    {%- endfor %}
    max(customer_growth) as customer_growth
from parts
group by all
