-- The gas penetration of each asset that has one, and its average underlying demand over the last year.
with lineage as (
    select * from {{ ref('asset_lineage') }}
),

gas_connections as (
    select * from {{ ref('stg_gas_connections') }}
),

loads as (
    select * from {{ ref('own_loads') }}
),

assets as (
    select * from {{ ref('assets') }}
),

regions as (
    select * from {{ ref('region_records') }}
),

calendar as (
    select * from {{ ref('calendar_days') }}
),

seasons as (
    select * from {{ ref('four_seasons') }}
),

demand as (
    select * from {{ ref('underlying_demand') }}
),

connected as (
    select
        lineage.asset_id,
        arg_min(given.penetration, lineage.depth) as penetration
    from lineage
    inner join gas_connections as given on lineage.ancestor_id = given.asset_id
    group by all
),

-- A parent without a row has the mean of those below it, by their demand.
from_below as (
    select
        lineage.ancestor_id as asset_id,
        sum(coalesce(connected.penetration, 0) * loads.own_mw) / nullif(sum(loads.own_mw), 0) as penetration
    from loads
    inner join lineage using (asset_id)
    left join connected using (asset_id)
    group by all
),

days as (
    select
        asset_id,
        coalesce(connected.penetration, from_below.penetration) as penetration,
        calendar.local_date,
        seasons.season,
        calendar.day_type in ('working', 'christmas') as is_working
    from from_below
    left join connected using (asset_id)
    inner join assets using (asset_id)
    inner join regions using (region_id)
    inner join calendar using (region_id)
    inner join seasons using (region_id)
    where calendar.local_date between seasons.starts_on and seasons.ends_on
        and calendar.local_date > regions.data_ends_on - 365
        and coalesce(connected.penetration, from_below.penetration) > 0
)

select
    asset_id,
    days.penetration,
    days.season,
    days.is_working,
    demand.half_hour,
    round(greatest(avg(demand.underlying_mw), 0), 6) as base_mw
from days
inner join demand using (asset_id, local_date)
group by all
