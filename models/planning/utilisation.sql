-- Maxima are held against the normal and N-1 ratings, and minima against the reverse one.
-- Where the forecast has no MVA, a megawatt is taken as a megavolt-ampere.
with loadings as (
    select
        forecast.*,
        ratings.rating,
        ratings.rating_mva,
        coalesce(abs(forecast.demand_mw) / nullif(forecast.apparent_mva, 0), 1) as power_factor,
        greatest(if(forecast.extreme = 'max', 1, -1) * forecast.demand_mw, 0) / power_factor as loading_mva
    from {{ ref('forecasts') }} as forecast
    inner join {{ ref('season_ratings') }} as ratings using (asset_id, season, season_year)
    where forecast.basis = 'non_coincident' and forecast.extreme = if(ratings.rating = 'reverse', 'min', 'max')
)

select
    asset_id,
    method,
    scenario,
    rating,
    season,
    season_year,
    poe,
    rating_mva,
    round(loading_mva, 4) as loading_mva,
    round(power_factor, 4) as power_factor,
    round(loading_mva / nullif(rating_mva, 0), 4) as utilisation,
    round(greatest(loading_mva - rating_mva, 0), 4) as load_at_risk_mva,
    round(greatest(loading_mva - rating_mva, 0) * power_factor, 4) as load_at_risk_mw
from loadings
