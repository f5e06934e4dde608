-- Each piece of load that plans have made, moved or lost, with the year in which a moved one is sized.
with placed_loads as (
    select * from {{ ref('placed_loads') }}
),

stages as (
    select * from {{ ref('plan_stages') }}
),

seasons as (
    select * from {{ ref('forecast_seasons') }}
),

placed as (
    select
        * exclude (size_mw),
        round(sum(size_mw), 9) as size_mw
    from placed_loads
    where source != 'shortfall'
    group by all
),

plans as (
    select
        stages.plan_id,
        stages.scenario,
        season,
        stages.is_new,
        stages.diversity_factor,
        min(seasons.season_year) as sized_in
    from stages
    inner join seasons using (region_id, season)
    where seasons.ends_on >= stages.first_on
    group by all
)

select
    row_number() over (
        order by plan_id, scenario, season, is_weighted, starts_on, source, origin_id, holder_id
    ) as parcel_id,
    placed.*,
    plans.sized_in,
    placed.source = 'block' and coalesce(plans.is_new, false) as is_new,
    coalesce(plans.diversity_factor, 1) as diversity_factor
from placed
left join plans using (plan_id, scenario, season)
