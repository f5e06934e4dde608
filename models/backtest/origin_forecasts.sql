-- Outside a backtest the source is empty, and has no columns but origin_year.
select * from {{ ref('forecasts') }}
where false
union all by name
select * from {{ ref('stg_origin_forecasts') }}
