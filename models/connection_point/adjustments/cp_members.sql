-- The forecast points that make up each parent without a meter, and each region: the highest ones below it.
with cp_starting_points as (
    select * from {{ ref('cp_starting_points') }}
),

assets as (
    select * from {{ ref('assets') }}
),

lineage as (
    select * from {{ ref('asset_lineage') }}
),

points as (
    select distinct asset_id from cp_starting_points
),

parents as (
    {{ roll_up('points') }}
),

connection_points as (
    select
        asset_id,
        region_id
    from assets
    where asset_id in (select asset_id from points)
)

select
    'parent' as group_kind,
    parents.ancestor_id as group_id,
    parents.asset_id
from parents
inner join assets on parents.ancestor_id = assets.asset_id
where assets.role = 'sum_of_children'
union all
select
    'region' as group_kind,
    connection_points.region_id as group_id,
    asset_id
from connection_points
inner join lineage using (asset_id)
group by all
having count(*) filter (lineage.ancestor_id in (select asset_id from connection_points)) = 1
