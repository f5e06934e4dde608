-- How far each season is within each rating, by the headline method and POE, in every scenario.
-- An N-1 rating of zero is left out, as a site with one element is always beyond it.
with utilisation as (
    select * from {{ ref('utilisation') }}
),

headline_cases as (
    select * from {{ ref('headline_cases') }}
),

forecasts as (
    select * from {{ ref('forecasts') }}
),

loadings as (
    select
        *,
        if(rating = 'reverse', 'min', 'max') as extreme,
        'non_coincident' as basis
    from utilisation
    semi join headline_cases using (asset_id, rating, method, poe)
    where rating != 'n_minus_1' or rating_mva > 0
)

select
    asset_id,
    scenario,
    season,
    season_year,
    loadings.rating,
    poe,
    extreme,
    loadings.rating_mva,
    -- Demand that flows the other way is spare room too.
    round(
        (loadings.rating_mva - loadings.loading_mva) * loadings.power_factor
        + greatest(if(extreme = 'max', -1, 1) * forecasts.demand_mw, 0), 4
    ) as margin_mw
from loadings
inner join forecasts using (asset_id, method, scenario, season, season_year, extreme, basis, poe)
