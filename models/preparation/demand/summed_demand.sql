-- The demand of each parent or mesh that has no meter of its own, from its meters' screened readings.
with metered_members as (
    select * from {{ ref('metered_members') }}
),

members as (
    select
        ancestor_id as group_id,
        asset_id
    from metered_members
    where ancestor_id != asset_id
),

summed as (
    {{ sum_of_members('members') }}
)

select * rename (group_id as asset_id) from summed
