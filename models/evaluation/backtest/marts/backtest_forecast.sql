-- Outside a backtest the source is empty, and has no columns but origin_year.
select * from {{ ref('demand_forecast') }}
where false
union all by name
select * from {{ source('manifest', 'origin_forecasts') }}
order by all
