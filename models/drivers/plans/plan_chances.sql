-- What is in doubt about each plan: whether it goes ahead, how late, and how much of it is used.
-- A project is a plan's rows for summer and winter together. It is named for what it is and not for its asset, so that
-- renaming an asset changes no draw. Alternatives divide one project's chances among them, those under way first.
with plans as (
    select * from {{ ref('plans') }}
),

assets as (
    select * from {{ ref('assets') }}
),

ev_loads as (
    select * from {{ ref('ev_loads') }}
),

projects as (
    select
        plans.*,
        plans.status in ('future', 'overdue') as is_to_come,
        dense_rank() over (
            partition by plans.scenario, plans.listed_on, plans.description, plans.probability
            order by plans.asset_id, plans.from_asset_id
        ) as place,
        concat_ws(' ', plans.scenario, plans.listed_on, plans.description, plans.probability, place) as project,
        -- A forecast of EV load already has its fast chargers (AusNet 2025 §2.2.7).
        coalesce(plans.load_type = 'fast_charger', false) and plans.from_asset_id is null and plans.change_mw > 0
        and coalesce(assets.mesh_id, plans.asset_id) in (select ev_loads.asset_id from ev_loads) as is_in_ev_load
    from plans
    inner join assets using (asset_id)
),

alternatives as (
    select
        alternative_group,
        scenario,
        project,
        min(is_to_come) as is_to_come,
        max(probability) as probability
    from projects
    where alternative_group is not null
    group by all
),

taken_before as (
    select
        one.alternative_group,
        one.project,
        sum(other.probability) as probability
    from alternatives as one
    inner join alternatives as other
        on one.alternative_group = other.alternative_group and other.scenario in ('central', one.scenario)
            and (other.is_to_come, other.scenario != 'central', other.project)
            < (one.is_to_come, one.scenario != 'central', one.project)
    group by all
)

select
    projects.plan_id,
    coalesce(projects.alternative_group, projects.project) as project,
    least(coalesce(taken_before.probability, 0), 1) as chance_from,
    if(projects.is_in_ev_load, chance_from, least(chance_from + projects.probability, 1)) as chance_to,
    if(projects.is_to_come, projects.max_delay_years, 0) as max_delay_years,
    if(projects.from_asset_id is null and projects.change_mw > 0, projects.used_share, 1) as used_share,
    projects.load_type,
    projects.is_in_ev_load
from projects
left join taken_before
    on projects.alternative_group = taken_before.alternative_group and projects.project = taken_before.project
