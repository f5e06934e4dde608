-- What each forecast is the sum of. An asset with a meter is itself. A parent without one, and a region, are the
-- highest such assets below them, and any planned ones beside those.
with asset_seasons as (
    select * from {{ ref('asset_seasons') }}
),

above as (
    select * from {{ ref('asset_lineage') }}
),

points as (
    select distinct
        asset_id,
        region_id,
        role = 'own_history' as has_history
    from asset_seasons
    where role in ('own_history', 'no_history')
),

sums as (
    {{ roll_up('points') }}
)

select
    sums.ancestor_id as asset_id,
    points.region_id,
    points.asset_id as member_id,
    points.has_history,
    not exists (
        select 1 from above
        where above.asset_id = points.asset_id and above.depth > 0
            and above.ancestor_id in (select asset_id from points where has_history)
    ) as is_in_system
from sums
inner join points using (asset_id)
where sums.ancestor_id in (select asset_id from asset_seasons)
