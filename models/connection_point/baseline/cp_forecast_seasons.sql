-- The summers and winters to forecast.
with forecast_seasons as (
    select * from {{ ref('forecast_seasons') }}
)

select * from forecast_seasons
where season in ('summer', 'winter') and years_ahead <= {{ setting('connection_point.forecast_years') }}
