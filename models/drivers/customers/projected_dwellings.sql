-- Each area's projected dwellings by month, apportioned to assets and counted once (AusNet 2025 §2.2.2).
with stg_dwellings as (
    select * from {{ ref('stg_dwellings') }}
),

shares as (
    select * from {{ ref('stg_area_shares') }}
),

given as (
    {{ for_each_scenario('stg_dwellings', 'area_id', 'month') }}
),

areas as (
    {{ by_month('given', 'scenario, area_id', 'dwellings', 'extended') }}
),

apportioned as (
    select
        shares.asset_id,
        areas.scenario,
        areas.month,
        sum(areas.dwellings * shares.share) as dwellings
    from areas
    inner join shares using (area_id)
    group by all
),

allocated as (
    {{ allocate('apportioned', 'scenario', 'dwellings', ['month']) }}
)

select * from allocated
