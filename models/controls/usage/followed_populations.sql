-- The nearest population outlook at or above each asset. One year alone gives no growth.
with lineage as (
    select * from {{ ref('asset_lineage') }}
),

population as (
    select * from {{ ref('stg_population') }}
)

select
    lineage.asset_id as follower_id,
    arg_min(lineage.ancestor_id, lineage.depth) as asset_id
from lineage
where lineage.ancestor_id in (
        select given.asset_id from population as given
        group by all
        having count(distinct given.year) > 1
    )
group by all
