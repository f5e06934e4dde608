-- A season is held to the lowest rating in force on any of its days.
with seasonal_extremes as (
    select * from {{ ref('seasonal_extremes') }}
),

forecasts as (
    select * from {{ ref('forecasts') }}
),

assets as (
    select * from {{ ref('assets') }}
),

dates as (
    select * from {{ ref('four_seasons') }}
),

periods as (
    select * from {{ ref('rating_periods') }}
),

seasons as (
    select
        asset_id,
        season,
        season_year
    from seasonal_extremes
    union
    select
        asset_id,
        season,
        season_year
    from forecasts
)

select
    asset_id,
    season,
    season_year,
    periods.rating,
    min(periods.rating_mva) as rating_mva
from seasons
inner join assets using (asset_id)
inner join dates using (region_id, season, season_year)
inner join periods using (asset_id, season)
where periods.starts_on <= dates.ends_on and periods.ends_on >= dates.starts_on
group by all
