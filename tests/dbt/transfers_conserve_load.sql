-- A load that moves within a sum of assets in service is lost by one member as it is gained by another.
select
    changes.asset_id,
    changes.parcel_id,
    changes.season_year
from {{ ref('season_changes') }} as changes
semi join {{ ref('asset_lineage') }} as holders
    on changes.holder_id = holders.asset_id and changes.asset_id = holders.ancestor_id
semi join {{ ref('asset_lineage') }} as origins
    on changes.origin_id = origins.asset_id and changes.asset_id = origins.ancestor_id
where changes.source = 'own'
    and (changes.origin_id, changes.season, changes.season_year) in (
        select (asset_id, season, season_year) from {{ ref('asset_seasons') }} where is_in_service
    )
    and (changes.holder_id, changes.season, changes.season_year) in (
        select (asset_id, season, season_year) from {{ ref('asset_seasons') }} where is_in_service
    )
    and changes.asset_id not in (
        select members.asset_id from {{ ref('forecast_members') }} as members
        inner join {{ ref('asset_seasons') }} as seasons on members.member_id = seasons.asset_id
        where not seasons.is_in_service and members.member_id in (select parent_id from {{ ref('assets') }})
    )
group by changes.asset_id, changes.parcel_id, changes.season_year, changes.extreme, changes.basis
having sum(changes.direction) != 0
