-- The role that each asset takes in a forecast. One that is energised but idle, and has load planned for it, has no
-- history to speak of, whatever its meter has recorded.
with assets as (
    select * from {{ ref('assets') }}
),

stg_load_changes as (
    select * from {{ ref('stg_load_changes') }}
),

past_plans as (
    select * from {{ ref('past_plans') }}
),

industrial_forecast as (
    select * from {{ ref('stg_industrial_forecast') }}
),

recorded_days as (
    select * from {{ ref('recorded_days') }}
),

regions as (
    select * from {{ ref('region_records') }}
),

retirements as (
    select * from {{ ref('retirements') }}
),

ends as (
    {{ plan_ends('stg_load_changes') }}
),

planned as (
    select
        end_id as asset_id,
        end_mw as planned_mw
    from ends
    anti join past_plans using (plan_id)
    union all
    select
        asset_id,
        demand_mw as planned_mw
    from industrial_forecast
),

records as (
    select
        asset_id,
        max(high_peak_mw) as highest_mw
    from recorded_days
    group by all
),

-- It has never drawn more than a trickle, or it has stopped although the register has not retired it.
idle as (
    select asset_id
    from planned
    inner join assets using (asset_id)
    inner join regions using (region_id)
    left join records using (asset_id)
    where assets.is_metered and not assets.has_children and assets.role = 'own_history'
        and coalesce(assets.retired_on > regions.data_ends_on, true)
    group by asset_id
    having max(planned.planned_mw) > 0 and (
            coalesce(max(records.highest_mw), 0) < 0.05 * max(planned.planned_mw)
            or asset_id in (select asset_id from retirements)
        )
)

select
    asset_id,
    assets.region_id,
    if(idle.asset_id is null, assets.role, 'no_history') as role,
    idle.asset_id is not null as is_idle,
    idle.asset_id is null and asset_id in (select asset_id from retirements) as is_retired,
    assets.commissioned_on,
    assets.retired_on
from assets
left join idle using (asset_id)
