-- Every month that is fitted or forecast, and how far it is from today: the last month of demand.
with data_span as (
    select * from {{ ref('data_span') }}
),

forecast_seasons as (
    select * from {{ ref('forecast_seasons') }}
),

region_records as (
    select * from {{ ref('region_records') }}
),

span as (
    select
        date_trunc('month', max(data_ends_on)) as today,
        least((select simulated_from from data_span), today - interval 8 year) as first_month,
        (select max(ends_on) from forecast_seasons) as last_day
    from region_records
),

months as (
    select
        today,
        unnest(generate_series(first_month, last_day, interval 1 month))::date as month
    from span
)

select
    month,
    date_diff('month', today, month) as months_ahead
from months
