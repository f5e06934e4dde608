-- Each region's demand: the sum of its highest meters.
with assets as (
    select * from {{ ref('assets') }}
),

lineage as (
    select * from {{ ref('asset_lineage') }}
),

metered_members as (
    select * from {{ ref('metered_members') }}
),

summed_demand as (
    select * from {{ ref('summed_demand') }}
),

all_corrections as (
    select * from {{ ref('corrections') }}
),

metered as (
    select * from assets
    where is_metered
),

members as (
    select
        metered.region_id as group_id,
        metered.asset_id
    from metered
    inner join lineage using (asset_id)
    group by all
    having count(*) filter (lineage.ancestor_id in (select asset_id from metered)) = 1
),

-- A parent that is the whole region has been summed already.
twins as (
    select
        regions.group_id,
        min(parents.ancestor_id) as asset_id
    from (select
        group_id,
        list(asset_id order by asset_id) as meters
    from members group by all) as regions
    inner join (
        select
            ancestor_id,
            list(asset_id order by asset_id) as meters
        from metered_members
        where ancestor_id != asset_id
        group by all
    ) as parents using (meters)
    group by all
),

unsummed as (
    select * from members
    anti join twins using (group_id)
),

summed as (
    {{ sum_of_members('unsummed') }}
    union all by name
    select * exclude (asset_id)
    from summed_demand
    inner join twins using (asset_id)
),

corrections as (
    select
        members.group_id,
        corrections.interval_end,
        sum(corrections.estimated_change_mw) as change_mw
    from all_corrections as corrections
    inner join members using (asset_id)
    group by all
)

select
    group_id as region_id,
    interval_end,
    summed.screened_mw + coalesce(corrections.change_mw, 0) as demand_mw
from summed
left join corrections using (group_id, interval_end)
