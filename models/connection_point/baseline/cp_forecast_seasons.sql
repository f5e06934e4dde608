-- The summers and winters to forecast.
select * from {{ ref('forecast_seasons') }}
where season in ('summer', 'winter') and years_ahead <= {{ setting('connection_point.forecast_years') }}
