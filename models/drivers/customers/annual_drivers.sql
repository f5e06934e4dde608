-- Each asset's annual drivers by month: its own series, else the nearest above it, else the one for every asset.
-- A year's figure is for its middle. The year runs to June in the south, and to December in the north.
with stg_annual_drivers as (
    select * from {{ ref('stg_annual_drivers') }}
),

lineage as (
    select * from {{ ref('asset_lineage') }}
),

assets as (
    select * from {{ ref('assets') }}
),

regions as (
    select * from {{ ref('stg_regions') }}
),

dated as (
    select
        *,
        make_date(year::integer, 1, 1) as month
    from stg_annual_drivers
),

given as (
    {{ for_each_scenario('dated', 'driver_id, source_id', 'month') }}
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

select
    sources.asset_id,
    monthly.* exclude (source_id) replace (
        (monthly.month + to_months(if(regions.hemisphere = 'north', 6, 0)))::date as month
    )
from sources
inner join monthly using (driver_id, source_id)
inner join assets using (asset_id)
inner join regions using (region_id)
order by asset_id
