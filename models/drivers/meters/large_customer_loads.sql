-- What large customers add to each asset's extremes (AEMO 2016 §2.2.1).
with levels as (
    select * from {{ ref('large_customer_levels') }}
),

scales as (
    select * from {{ ref('large_customer_scales') }}
),

lineage as (
    select * from {{ ref('asset_lineage') }}
),

above as (
    select * from {{ ref('forecast_assets') }}
),

cases as (
    select
        lineage.ancestor_id as asset_id,
        scales.*,
        extremes.extreme,
        bases.basis
    from scales
    inner join lineage on scales.load_asset_id = lineage.asset_id
    inner join above on lineage.ancestor_id = above.asset_id
    cross join (select unnest(['max', 'min']) as extreme) as extremes
    cross join (select unnest(['non_coincident', 'coincident']) as basis) as bases
    where scales.is_in_service or above.role != 'sum_of_children'
)

select
    asset_id,
    cases.scenario,
    season,
    cases.season_year,
    extreme,
    basis,
    round(sum(greatest(
        coalesce(levels.demand_mw * cases.scale + levels.moved_mw * least(cases.scale, 1), cases.supplied_mw), 0
    )), 6) as industrial_loads_mw,
    bool_or(cases.supplied_mw is null) as is_held
from cases
left join levels using (asset_id, load_asset_id, load_id, season, extreme, basis)
group by all
