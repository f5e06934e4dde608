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

summed as (
    {{ sum_of_members('members', ref('cleaned_demand'), 'cleaned_mw') }}
)

select
    group_id as region_id,
    interval_end,
    cleaned_mw as demand_mw
from summed
