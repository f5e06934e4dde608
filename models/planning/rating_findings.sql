-- Ratings that leave an asset looking safer than it may be.
with rating_periods as (
    select * from {{ ref('rating_periods') }}
),

assets as (
    select * from {{ ref('assets') }}
),

rated as (
    select
        asset_id,
        rating,
        list(distinct season order by season) as seasons
    from rating_periods
    group by all
)

select distinct
    asset_id,
    if(assets.role = 'mesh_member', 'unused_rating', 'unrated_season') as kind,
    'ignored' as action,
    case
        when assets.role = 'mesh_member' then 'It is forecast as part of its mesh, so give the mesh a rating instead.'
        else format(
                'Its {} rating covers only {}; the other seasons are not checked.',
                replace(rated.rating, 'n_minus_1', 'N-1'), array_to_string(rated.seasons, ', ')
            )
    end as detail
from rated
inner join assets using (asset_id)
where assets.role = 'mesh_member' or len(rated.seasons) < 4
