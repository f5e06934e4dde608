-- Both forecasts with block loads and transfers in full (AEMO 2016 §2.6.3), and the large customers to add back.
-- fixed_mw is the planned load that is a number of MW, and not a share of some asset's forecast.
with diversified as (
    select * from {{ ref('cp_diversified') }}
),

fixed_loads as (
    select * from {{ ref('fixed_loads') }}
),

cp_members as (
    select * from {{ ref('cp_members') }}
),

own as (
    select * from {{ ref('cp_own_loads') }}
),

customers as (
    select * from {{ ref('large_customer_loads') }}
),

moved as (
    {{ moved_loads('diversified', 'false') }}
),

fixed as (
    select
        asset_id,
        scenario,
        season,
        season_year,
        extreme,
        basis,
        sum(block_loads_mw) as block_loads_mw,
        sum(transfers_mw) as transfers_mw
    from fixed_loads
    where not is_weighted
    group by all
)

select
    diversified.* exclude (extreme),
    own.region_id,
    own.is_in_service,
    asset_id in (select asset_id from cp_members where group_kind = 'region') as is_connection_point,
    coalesce(fixed.block_loads_mw + fixed.transfers_mw, 0) as fixed_mw,
    coalesce(fixed.block_loads_mw, 0) + coalesce(moved.losses_mw, 0) as block_loads_mw,
    coalesce(fixed.transfers_mw, 0) + coalesce(moved.transfers_mw, 0) as transfers_mw,
    diversified.own_mw + fixed_mw + coalesce(moved.losses_mw + moved.transfers_mw, 0) as demand_mw,
    coalesce(customers.industrial_loads_mw, 0) as industrial_loads_mw
from diversified
inner join own using (asset_id, scenario, season, season_year, poe)
left join moved using (asset_id, scenario, season, season_year, extreme, basis, poe)
left join fixed using (asset_id, scenario, season, season_year, extreme, basis)
left join customers using (asset_id, scenario, season, season_year, extreme, basis)
