-- Every asset that the inputs name. A mesh becomes an asset between its members and their parent (AEMO 2016 §1.1).
with assets as (
    select * from {{ ref('stg_assets') }}
),

recorded_days as (
    select * from {{ ref('recorded_days') }}
),

registered as (
    select * exclude (confidential) from assets
),

metered as (
    select
        asset_id,
        max(day) as last_day
    from recorded_days
    group by all
),

-- A parent whose meter ended long before its children's is still in service, as their sum.
outlived as (
    select parent.asset_id
    from registered
    inner join metered as child using (asset_id)
    inner join metered as parent on registered.parent_id = parent.asset_id
    where parent.last_day < child.last_day - {{ setting('cleaning.retired_after_days') }}::integer
),

meshes as (
    select
        mesh_id as asset_id,
        'mesh' as asset_type,
        min(parent_id) as parent_id,
        min(region_id) as region_id,
        case when count(distinct load_type) = 1 then min(load_type) end as load_type,
        case when count(commissioned_on) = count(*) then min(commissioned_on) end as commissioned_on,
        case when count(retired_on) = count(*) then max(retired_on) end as retired_on,
        true as is_mesh
    from registered
    where mesh_id is not null
    group by all
),

everything as (
    select * replace (coalesce(mesh_id, parent_id) as parent_id) from registered
    union all by name
    select * from meshes
    union all by name
    select asset_id from metered
    where asset_id not in (
            select asset_id from registered
            union all
            select asset_id from meshes
        )
    union all by name
    -- a parent that only the demand names, when its readings are all after the as-of date
    select distinct parent_id as asset_id from registered
    where parent_id not in (
            select asset_id from registered
            union all
            select asset_id from metered
        )
)

select
    * exclude (is_mesh),
    coalesce(is_mesh, false) as is_mesh,
    asset_id in (select asset_id from metered) and asset_id not in (select asset_id from outlived) as is_metered
from everything
