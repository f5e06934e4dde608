-- Each asset's recent average demand beyond what the meters below it record. It weighs shares of customers.
with service_days as (
    select * from {{ ref('service_days') }}
),

assets as (
    select * from {{ ref('assets') }}
),

retirements as (
    select * from {{ ref('retirements') }}
),

lineage as (
    select * from {{ ref('asset_lineage') }}
),

recent as (
    select
        asset_id,
        round(list_avg(max_by(usual_mw, day, 365)), 6) as usual_mw
    from service_days
    semi join (select * from assets where is_metered) as metered using (asset_id)
    anti join retirements using (asset_id)
    group by all
),

below as (
    select
        arg_min(lineage.ancestor_id, lineage.depth) as above_id,
        any_value(recent.usual_mw) as usual_mw
    from recent
    inner join lineage using (asset_id)
    where lineage.depth > 0 and lineage.ancestor_id in (select asset_id from recent)
    group by asset_id
)

select
    asset_id,
    greatest(recent.usual_mw - coalesce((select sum(below.usual_mw) from below where below.above_id = asset_id), 0), 0)
        as own_mw
from assets
left join recent using (asset_id)
