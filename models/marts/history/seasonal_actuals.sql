select * from {{ ref('seasonal_extremes') }}
order by all
