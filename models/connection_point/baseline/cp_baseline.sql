-- Underlying maximum demand in each season that an asset is in service (AEMO 2016 §2.5).
with grid as (
    select
        asset_id,
        assets.region_id,
        scenarios.scenario,
        season,
        seasons.season_year,
        starts.poe,
        starts.start_year,
        starts.start_mw,
        choices.growth_basis
    from {{ ref('cp_starting_points') }} as starts
    inner join {{ ref('cp_growth_choices') }} as choices using (asset_id, season)
    inner join {{ ref('cp_assets') }} as assets using (asset_id, season)
    inner join {{ ref('cp_forecast_seasons') }} as seasons using (region_id, season)
    cross join {{ ref('scenarios') }} as scenarios
    where seasons.middle_on >= coalesce(assets.commissioned_on, seasons.middle_on)
        and seasons.middle_on <= coalesce(assets.retired_on, seasons.middle_on)
),

-- Each way of growing, as a path through the start year and the forecast years.
paths as (
    select
        asset_id,
        scenarios.scenario,
        trends.season,
        trends.poe,
        trends.trend as growth_basis,
        trends.season_year,
        trends.demand_mw
    from {{ ref('cp_trends') }} as trends
    cross join {{ ref('scenarios') }} as scenarios
    union all by name
    select
        asset_id,
        population.scenario,
        starts.season,
        starts.poe,
        'population' as growth_basis,
        population.year as season_year,
        starts.start_mw * population.population / max(population.population)
        filter (population.year = starts.start_year)
            over (partition by asset_id, population.scenario, starts.season, starts.poe) as demand_mw
    from {{ ref('cp_starting_points') }} as starts
    inner join {{ ref('cp_population') }} as population using (asset_id)
)

select
    grid.* exclude (start_year, growth_basis),
    coalesce(origin.demand_mw - grid.start_mw, 0) as trend_offset_mw,
    coalesce(future.demand_mw - origin.demand_mw, 0) as growth_mw,
    coalesce(future.demand_mw, grid.start_mw) as baseline_mw
from grid
left join paths as future using (asset_id, scenario, season, poe, growth_basis, season_year)
left join (select * rename (season_year as start_year) from paths) as origin
    using (asset_id, scenario, season, poe, growth_basis, start_year)
