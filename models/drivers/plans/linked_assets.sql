-- Each asset with plans, and the group of assets that transfers join it to. A group is named for its first asset.
with recursive stages as (
    select * from {{ ref('plan_stages') }}
),

pairs as (
    select distinct
        scenario,
        unnest([gainer_id, giver_id]) as asset_id,
        unnest([giver_id, gainer_id]) as other_id
    from stages
),

reached as (
    select
        scenario,
        asset_id,
        asset_id as other_id
    from pairs
    where asset_id is not null
    union distinct
    select
        reached.scenario,
        reached.asset_id,
        pairs.other_id
    from reached
    inner join pairs on reached.scenario = pairs.scenario and reached.other_id = pairs.asset_id
    where pairs.other_id is not null
)

select
    scenario,
    asset_id,
    min(other_id) as group_id
from reached
group by all
