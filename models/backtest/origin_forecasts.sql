-- Outside a backtest the source is empty, and has no columns but origin_year.
with forecasts as (
    select * from {{ ref('forecasts') }}
),

origin_forecasts as (
    select * from {{ ref('stg_origin_forecasts') }}
)

select * from forecasts
where false
union all by name
select * from origin_forecasts
