-- What each plan adds to history, from each day on which that changes. A stage always moves a positive load from
-- giver_id to gainer_id: a new load has no giver, and a loss no gainer. So the end of a past transfer runs backwards.
-- A mesh is forecast as one asset, so its members' plans are the mesh's.
with all_plans as (
    select * from {{ ref('plans') }}
),

assets as (
    select * from {{ ref('assets') }}
),

scenarios as (
    select * from {{ ref('scenarios') }}
),

ev_loads as (
    select * from {{ ref('ev_loads') }}
),

plans as (
    select
        plans.* replace (
            coalesce(gaining.mesh_id, plans.asset_id) as asset_id,
            coalesce(giving.mesh_id, plans.from_asset_id) as from_asset_id
        ),
        unnest(list_distinct(list_append({{ uptake_days('plans') }}, plans.data_ends_on + 1))) as changed_on
    from all_plans as plans
    inner join assets as gaining using (asset_id)
    left join assets as giving on plans.from_asset_id = giving.asset_id
),

stages as (
    select
        plans.* exclude (scenario, season, starts_on, ends_on),
        scenarios.scenario,
        seasons.season,
        plans.changed_on as starts_on,
        lead(plans.changed_on, 1, date '9999-01-01') over in_order - 1 as ends_on,
        round(
            plans.change_mw * {{ season_weight('plans.season', 'seasons.season') }}
            * ({{ uptake('plans', 'plans.changed_on') }} - plans.share_in_history), 9
        ) as signed_mw
    from plans
    inner join scenarios on plans.scenario in ('central', scenarios.scenario)
    cross join (select unnest(['summer', 'autumn', 'winter', 'spring']) as season) as seasons
    where plans.changed_on > plans.data_ends_on
    window in_order as (partition by plans.plan_id, scenarios.scenario, seasons.season order by plans.changed_on)
)

select
    plan_id,
    region_id,
    scenario,
    season,
    starts_on,
    ends_on,
    min(starts_on) over (partition by plan_id, scenario, season) as first_on,
    if(signed_mw > 0, from_asset_id, asset_id) as giver_id,
    if(signed_mw > 0, asset_id, from_asset_id) as gainer_id,
    abs(signed_mw) as size_mw,
    -- The half-hourly method has fast chargers in its EV load (AusNet 2025 §2.2.7).
    if(
        load_type = 'fast_charger' and giver_id is null and asset_id in (select asset_id from ev_loads),
        0,
        probability
    ) as weight,
    status in ('future', 'overdue') and change_mw > 0 as is_new,
    coalesce(load_type = 'industrial', false) as is_industrial,
    diversity_factor
from stages
where signed_mw != 0 and asset_id is distinct from from_asset_id
