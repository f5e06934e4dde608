-- The parcels that each asset has gained (direction 1) or lost (-1) at each future extreme. A sum has those of its
-- members in service, all on one day. drawn_mw is what a parcel draws then if it is not a share of another's forecast.
with parcels as (
    select * from {{ ref('load_parcels') }}
),

asset_seasons as (
    select * from {{ ref('asset_seasons') }}
),

lineage as (
    select * from {{ ref('asset_lineage') }}
),

assets as (
    select * from {{ ref('forecast_assets') }}
),

members as (
    select * from {{ ref('forecast_members') }}
),

regions as (
    select * from {{ ref('region_records') }}
),

scenarios as (
    select * from {{ ref('scenarios') }}
),

days as (
    select * from {{ ref('plan_days') }}
),

linked_assets as (
    select * from {{ ref('linked_assets') }}
),

-- Load leaves only a forecast that held it: that of a meter at or above its origin, or a large customer's own.
ends as (
    select
        parcels.parcel_id,
        lineage.ancestor_id as member_id,
        1 as direction
    from parcels
    inner join lineage on parcels.holder_id = lineage.asset_id
    union all
    select
        parcels.parcel_id,
        lineage.ancestor_id as member_id,
        -1 as direction
    from parcels
    inner join lineage on parcels.origin_id = lineage.asset_id
    inner join assets on lineage.ancestor_id = assets.asset_id
    where assets.role = 'own_history' or parcels.source = 'large_customers'
),

net as (
    select
        parcel_id,
        member_id,
        sum(direction)::integer as direction
    from ends
    group by all
    having sum(direction) != 0
),

cases as (
    select
        members.asset_id,
        members.member_id,
        scenarios.scenario,
        seasons.season,
        seasons.season_year,
        extremes.extreme,
        bases.basis,
        greatest(seasons.middle_on, regions.data_ends_on + 1) as usual_day
    from members
    inner join asset_seasons as seasons on members.member_id = seasons.asset_id
    inner join regions on seasons.region_id = regions.region_id
    cross join scenarios
    cross join (select unnest(['max', 'min']) as extreme) as extremes
    cross join (select unnest(['non_coincident', 'coincident']) as basis) as bases
    where members.member_id in (select member_id from net)
        and (seasons.is_in_service or members.asset_id = members.member_id)
),

held as (
    select
        cases.*,
        parcels.* exclude (scenario, season),
        net.direction,
        if(cases.basis = 'coincident', linked_assets.group_id, cases.asset_id) as subject_id
    from cases
    inner join net using (member_id)
    inner join parcels using (parcel_id, scenario, season)
    left join linked_assets
        on coalesce(parcels.holder_id, parcels.origin_id) = linked_assets.asset_id
            and parcels.scenario = linked_assets.scenario
)

select
    held.* exclude (subject_id, usual_day, starts_on, ends_on, sized_in, diversity_factor),
    held.size_mw * case
        when extreme = 'min' then {{ setting('half_hourly.share_at_minimum') }}
        when basis = 'coincident' then held.diversity_factor
        else 1
    end as drawn_mw
from held
left join days using (subject_id, basis, scenario, season, season_year, extreme)
where coalesce(days.day, held.usual_day) between held.starts_on and held.ends_on
