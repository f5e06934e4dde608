-- The years in which an asset is in service in all four seasons. No season's POE goes beyond its year's.
with cal_simulated as (
    select * from {{ ref('cal_simulated') }}
),

forecasts as (
    select * from {{ ref('forecasts') }}
),

years as (
    select
        asset_id,
        unnest(years, max_depth := 2) -- noqa: AL03
    from cal_simulated
),

seasons as (
    select
        asset_id,
        method,
        scenario,
        season_year,
        poe,
        max(demand_mw) filter (extreme = 'max') as max_mw,
        min(demand_mw) filter (extreme = 'min') as min_mw
    from forecasts
    where method = 'calibrated' and basis = 'non_coincident'
    group by all
    having count(distinct season) = 4
)

select
    asset_id,
    seasons.method,
    scenario,
    seasons.season_year,
    seasons.poe,
    greatest(round(years.max_mw, 6), seasons.max_mw) as max_mw,
    least(round(years.min_mw, 6), seasons.min_mw) as min_mw,
    round(years.energy_gwh, 6) as energy_gwh
from seasons
inner join years using (asset_id, scenario, season_year, poe)
order by all
