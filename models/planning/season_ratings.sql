-- A season is held to the lowest rating in force on any of its days.
with seasons as (
    select
        asset_id,
        season,
        season_year
    from {{ ref('seasonal_extremes') }}
    union
    select
        asset_id,
        season,
        season_year
    from {{ ref('forecasts') }}
)

select
    asset_id,
    season,
    season_year,
    periods.rating,
    min(periods.rating_mva) as rating_mva
from seasons
inner join {{ ref('assets') }} using (asset_id)
inner join {{ ref('four_seasons') }} as dates using (region_id, season, season_year)
inner join {{ ref('rating_periods') }} as periods using (asset_id, season)
where periods.starts_on <= dates.ends_on and periods.ends_on >= dates.starts_on
group by all
