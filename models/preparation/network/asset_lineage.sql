-- Each asset with itself (depth 0) and with every asset above it.
with recursive asset_register as (
    select * from {{ ref('asset_register') }}
),

lineage as (
    select
        asset_id,
        asset_id as ancestor_id,
        0 as depth
    from asset_register
    union all
    select
        lineage.asset_id,
        register.parent_id as ancestor_id,
        lineage.depth + 1 as depth
    from lineage
    inner join asset_register as register on lineage.ancestor_id = register.asset_id
    where register.parent_id is not null
)

select * from lineage
