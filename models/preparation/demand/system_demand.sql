-- Each region's demand: the sum of its highest meters.
with metered as (
    select * from {{ ref('assets') }}
    where is_metered
),

members as (
    select
        metered.region_id as group_id,
        metered.asset_id
    from metered
    inner join {{ ref('asset_lineage') }} as lineage using (asset_id)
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
        from {{ ref('metered_members') }}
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
    from {{ ref('summed_demand') }}
    inner join twins using (asset_id)
),

corrections as (
    select
        members.group_id,
        corrections.interval_end,
        sum(corrections.estimated_change_mw) as change_mw
    from {{ ref('corrections') }} as corrections
    inner join members using (asset_id)
    group by all
)

select
    group_id as region_id,
    interval_end,
    summed.screened_mw + coalesce(corrections.change_mw, 0) as demand_mw
from summed
left join corrections using (group_id, interval_end)
