-- The register, with each asset's region and place settled, and the role that it takes in a forecast.
with register as (
    select * from {{ ref('asset_register') }}
),

lineage as (
    select * from {{ ref('asset_lineage') }}
),

from_above as (
    select
        lineage.asset_id,
        arg_min(register.region_id, lineage.depth) as region_id,
        arg_min(register.latitude, lineage.depth) as latitude,
        arg_min(register.longitude, lineage.depth) as longitude
    from lineage
    inner join register on lineage.ancestor_id = register.asset_id
    group by all
),

from_below as (
    select
        lineage.ancestor_id as asset_id,
        round(avg({{ exact('register.latitude') }}), 6) as latitude,
        round(avg({{ exact('register.longitude') }}), 6) as longitude,
        bool_or(register.is_metered) as has_demand,
        count(*) > 1 as has_children
    from lineage
    inner join register using (asset_id)
    group by all
)

select
    register.* exclude (region_id, latitude, longitude),
    coalesce(from_above.region_id, {{ setting('region') }}) as region_id,
    coalesce(register.latitude, from_below.latitude, from_above.latitude) as latitude,
    coalesce(register.longitude, from_below.longitude, from_above.longitude) as longitude,
    from_below.has_children,
    case
        when register.mesh_id is not null then 'mesh_member'
        when register.is_metered or (register.is_mesh and from_below.has_demand) then 'own_history'
        when from_below.has_children and not register.is_mesh then 'sum_of_children'
        else 'no_history'
    end as role
from register
inner join from_above using (asset_id)
inner join from_below using (asset_id)
