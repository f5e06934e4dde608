select * from {{ source('manifest', 'origin_forecasts') }}
order by all
