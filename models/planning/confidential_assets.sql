-- Those marked, what they supply, and any sum of nothing else (AEMO 2016 §1.3).
with lineage as (
    select * from {{ ref('asset_lineage') }}
),

register as (
    select * from {{ ref('stg_assets') }}
),

parts as (
    select * from {{ ref('assets') }}
),

marked as (
    select lineage.asset_id
    from lineage
    inner join register on lineage.ancestor_id = register.asset_id
    where register.confidential in ('yes', 'true', 'y', '1')
),

sums as (
    select lineage.ancestor_id as asset_id
    from lineage
    inner join parts using (asset_id)
    where parts.is_metered or not parts.has_children
    group by all
    having bool_and(asset_id in (select asset_id from marked))
)

select asset_id from marked
union
select asset_id from sums
