select * from {{ ref('forecasts') }}
order by all
