-- The levels of demand that time is counted beyond: above for direction 1, and below for -1.
with forecasts as (
    select * from {{ ref('forecasts') }}
),

utilisation as (
    select * from {{ ref('utilisation') }}
),

simulations as (
    select * from {{ ref('simulations') }}
),

medians as (
    select
        *,
        max(demand_mw) over (partition by asset_id, scenario, season_year) as year_peak_mw
    from forecasts
    semi join simulations using (asset_id, method)
    where extreme = 'max' and basis = 'non_coincident' and poe = 50
),

own as (
    select
        asset_id,
        scenario,
        season,
        season_year,
        unnest(['season_peak', 'year_peak', 'zero']) as threshold,
        unnest([1, 1, -1]) as direction,
        unnest([0.95 * demand_mw, 0.95 * year_peak_mw, 0]) as level_mw
    from medians
)

select * from own
union all
select
    asset_id,
    scenario,
    season,
    season_year,
    rating as threshold,
    if(rating = 'reverse', -1, 1) as direction,
    direction * rating_mva * power_factor as level_mw
from utilisation
semi join simulations using (asset_id, method)
where poe = 50
