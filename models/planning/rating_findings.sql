-- Ratings that leave an asset looking safer than it may be, and upgrade costs that can be weighed against nothing.
with rating_periods as (
    select * from {{ ref('rating_periods') }}
),

assets as (
    select * from {{ ref('assets') }}
),

costs as (
    select * from {{ ref('stg_upgrade_costs') }}
),

rates as (
    select * from {{ ref('stg_outage_rates') }}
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
union all
select
    asset_id,
    'unused_upgrade_cost' as kind,
    'ignored' as action,
    if(
        asset_id in (select asset_id from rated) and assets.role != 'mesh_member',
        'No year can be said to justify its upgrade, as it has no outage rate with a value of reliability. '
        || 'Give outage_rates a value_of_reliability_per_mwh, or set planning.value_of_reliability_per_mwh.',
        'It has an upgrade cost, but no rating that is used.'
    ) as detail
from costs
inner join assets using (asset_id)
where asset_id not in (select asset_id from rated) or assets.role = 'mesh_member'
    or asset_id not in (select asset_id from rates where value_of_reliability_per_mwh is not null)
