select * from {{ source('manifest', 'origin_forecasts') }}
