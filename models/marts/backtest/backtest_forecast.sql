select * from {{ ref('origin_forecasts') }}
order by all
