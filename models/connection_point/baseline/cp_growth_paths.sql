-- Every way that an asset could grow (AEMO 2016 §2.5.3; ACIL Allen §2.4 and §4.2), from its start year.
-- A trend or regression adds megawatts; the rest multiply the start by an index.
with starts as (
    select * from {{ ref('cp_starting_points') }}
),

assets as (
    select * from {{ ref('cp_assets') }}
),

scenarios as (
    select * from {{ ref('scenarios') }}
),

projected_population as (
    select * from {{ ref('projected_population') }}
),

history as (
    select * from {{ ref('cp_trend_history') }}
),

cp_system_forecast as (
    select * from {{ ref('cp_system_forecast') }}
),

cp_trends as (
    select * from {{ ref('cp_trends') }}
),

cp_neighbours as (
    select * from {{ ref('cp_neighbours') }}
),

options as (
    select * from {{ ref('asset_options') }}
),

years as (
    select
        asset_id,
        assets.region_id,
        scenarios.scenario,
        season,
        starts.poe,
        starts.start_year,
        unnest(generate_series(starts.start_year, assets.last_forecast_year)) as season_year
    from starts
    inner join assets using (asset_id, season)
    cross join scenarios
),

population as (
    select * rename (year as season_year) from projected_population
),

population_slopes as (
    select
        asset_id,
        history.season,
        history.poe,
        regr_slope(history.demand_mw, population.population) as mw_per_person
    from history
    inner join population using (asset_id, season_year)
    where population.scenario = 'central'
    group by all
    having count(*) >= {{ setting('trend.min_years') }} and stddev(population.population) > 1e-3
),

system_given as (
    select * from cp_system_forecast
    qualify dense_rank() over (partition by scenario, region_id, season order by abs(poe - 50), poe) = 1
),

-- The system forecast starts after the start year, so its growth is carried back.
system_years as (
    select
        scenario,
        region_id,
        season,
        season_year,
        exp(fill(ln(system_given.demand_mw)) over (partition by scenario, region_id, season order by season_year))
            as system_mw
    from (
        select
            scenario,
            region_id,
            season,
            unnest(generate_series(1990, 2200)) as season_year
        from system_given
        group by scenario, region_id, season
        having count(*) > 1
    ) as grid
    left join system_given using (scenario, region_id, season, season_year)
),

paths as (
    select
        years.*,
        trends.trend as growth_basis,
        trends.demand_mw as level
    from years
    inner join cp_trends as trends using (asset_id, season, poe, season_year)
    union all by name
    select
        years.*,
        unnest(['population', 'population_regression']) as growth_basis,
        unnest([population.population, population.population * population_slopes.mw_per_person]) as level
    from years
    inner join population using (asset_id, scenario, season_year)
    left join population_slopes using (asset_id, season, poe)
    union all by name
    select
        years.*,
        'neighbour' as growth_basis,
        trends.demand_mw as level
    from years
    inner join cp_neighbours using (asset_id, season)
    inner join (select * rename (asset_id as neighbour_id) from cp_trends where poe = 50) as trends
        using (neighbour_id, season, trend, season_year)
    union all by name
    select
        years.*,
        'system' as growth_basis,
        system_years.system_mw as level
    from years
    inner join system_years using (scenario, region_id, season, season_year)
    union all by name
    select
        years.*,
        unnest(['flat', 'rate']) as growth_basis,
        unnest([1, pow(1 + options.growth_rate, years.season_year - years.start_year)]) as level
    from years
    inner join options using (asset_id, season)
)

select
    * exclude (region_id, start_year, level),
    growth_basis in ('linear', 'cubic', 'population_regression') as is_additive,
    if(is_additive, level - first(level) over by_year, 0) as added_mw,
    if(is_additive, 1, greatest(level / nullif(first(level) over by_year, 0), 0)) as growth_index
from paths
where level is not null
window by_year as (partition by asset_id, scenario, season, poe, growth_basis order by season_year)
