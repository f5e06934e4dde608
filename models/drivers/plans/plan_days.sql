-- The day whose plans count at each extreme, in the seasons during which an asset's plans change.
-- For the maximum, the plans are laid over each of the last ten seasons to see on which day it would have peaked, and
-- the day with most planned load is taken. So a plan counts if it can meet the peak, and a loss only if it must.
-- The minimum takes the day with least. On the coincident basis, each group of linked assets lays its own plans over
-- the region's demand. So both ends of a transfer share a day, and no plan moves an unrelated asset's.
with asset_lineage as (
    select * from {{ ref('asset_lineage') }}
),

linked_assets as (
    select * from {{ ref('linked_assets') }}
),

plan_stages as (
    select * from {{ ref('plan_stages') }}
),

forecast_seasons as (
    select * from {{ ref('forecast_seasons') }}
),

regions as (
    select * from {{ ref('region_records') }}
),

daily_demand as (
    select * from {{ ref('daily_demand') }}
),

system_demand as (
    select * from {{ ref('system_demand') }}
),

four_seasons as (
    select * from {{ ref('four_seasons') }}
),

subjects as (
    select
        asset_id,
        linked_assets.scenario,
        asset_lineage.ancestor_id as subject_id,
        'non_coincident' as basis
    from linked_assets
    inner join asset_lineage using (asset_id)
    union all
    select
        asset_id,
        scenario,
        group_id as subject_id,
        'coincident' as basis
    from linked_assets
),

ends as (
    select
        *,
        unnest([gainer_id, giver_id]) as asset_id,
        unnest([size_mw, -size_mw]) as change_mw
    from plan_stages
),

steps as (
    select
        subjects.subject_id,
        subjects.basis,
        ends.region_id,
        ends.scenario,
        ends.season,
        unnest([ends.starts_on, ends.ends_on + 1]) as day,
        unnest([ends.change_mw, -ends.change_mw]) as step_mw
    from ends
    inner join subjects using (asset_id, scenario)
),

levels as (
    select
        * exclude (step_mw),
        round(sum(sum(step_mw)) over (partition by subject_id, basis, region_id, scenario, season order by day), 6)
            as planned_mw
    from steps
    group by subject_id, basis, region_id, scenario, season, day
    having abs(sum(step_mw)) > 1e-9
),

changing as (
    select distinct
        levels.* exclude (day, planned_mw),
        seasons.season_year,
        seasons.starts_on,
        seasons.ends_on,
        greatest(seasons.starts_on, regions.data_ends_on + 1) as first_day,
        greatest(seasons.middle_on, first_day) as usual_day
    from levels
    inner join forecast_seasons as seasons using (region_id, season)
    inner join regions using (region_id)
    where levels.day > first_day and levels.day <= seasons.ends_on
),

days as (
    select
        grid.*,
        grid.day - grid.starts_on as day_of_season,
        coalesce(levels.planned_mw, 0) as planned_mw
    from (
        select
            *,
            unnest(generate_series(first_day, ends_on, interval 1 day))::date as day
        from changing
    ) as grid
    asof left join levels using (subject_id, basis, region_id, scenario, season, day)
),

system_days as (
    select
        region_id,
        {{ market_date('interval_end') }} as day,
        max(demand_mw) as demand_mw
    from system_demand
    where demand_mw is not null and region_id in (select region_id from changing)
    group by all
),

daily as (
    select
        asset_id as subject_id,
        'non_coincident' as basis,
        region_id,
        local_date as day,
        net_max_mw as demand_mw
    from daily_demand
    where net_max_mw is not null and asset_id in (select subject_id from changing)
    union all
    select
        linked.subject_id,
        'coincident' as basis,
        region_id,
        system_days.day,
        system_days.demand_mw
    from (
        select distinct
            subject_id,
            region_id
        from changing
        where basis = 'coincident'
    ) as linked
    inner join system_days using (region_id)
),

past as (
    select
        daily.subject_id,
        daily.basis,
        seasons.season,
        seasons.season_year as past_year,
        daily.day - seasons.starts_on as day_of_season,
        daily.demand_mw
    from daily
    asof inner join four_seasons as seasons
        on daily.region_id = seasons.region_id and daily.day >= seasons.starts_on
    qualify dense_rank() over (partition by daily.subject_id, daily.basis, seasons.season order by past_year desc) <= 10
),

candidates as (
    select days.* from days
    inner join past using (subject_id, basis, season, day_of_season)
    qualify row_number() over (
            partition by subject_id, basis, days.scenario, season, days.season_year, past.past_year
            order by round(past.demand_mw + days.planned_mw, 6) desc, days.day asc
        ) = 1
    union all
    select * from days
    where day = usual_day or (subject_id, basis, season) not in (select (subject_id, basis, season) from past)
)

{% for extreme, relation, direction in (('max', 'candidates', 'desc'), ('min', 'days', 'asc')) %}
    select
        subject_id,
        basis,
        scenario,
        season,
        season_year,
        '{{ extreme }}' as extreme,
        first(day order by planned_mw {{ direction }}, abs(day - usual_day) asc, day asc) as day
    from {{ relation }}
    group by all
    {{ 'union all' if loop.first }}
{% endfor %}
