-- Each asset's annual drivers by month: its own series, else the nearest above it, else the one for every asset.
with stg_annual_drivers as (
    select * from {{ ref('stg_annual_drivers') }}
),

lineage as (
    select * from {{ ref('asset_lineage') }}
),

given as (
    {{ for_each_scenario('stg_annual_drivers', 'driver_id, source_id', 'month') }}
),

monthly as (
    {{ by_month('given', 'scenario, driver_id, source_id', 'value') }}
),

sources as (
    select
        lineage.asset_id,
        given.driver_id,
        arg_min(given.source_id, if(given.source_id = '', 1000, lineage.depth)) as source_id
    from lineage
    inner join given on given.source_id in (lineage.ancestor_id, '') and given.scenario = 'central'
    group by all
)

select * exclude (source_id)
from sources
inner join monthly using (driver_id, source_id)
order by asset_id
