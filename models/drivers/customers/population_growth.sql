-- Population in each month, as a multiple of today's.
with projected_population as (
    select * from {{ ref('projected_population') }}
),

forecast_months as (
    select * from {{ ref('forecast_months') }}
),

yearly as (
    select
        *,
        {{ in_june('year') }} as month
    from projected_population
    where year between (select year(min(month)) - 1 from forecast_months)
        and (select year(max(month)) + 1 from forecast_months)
),

monthly as (
    {{ by_month('yearly', 'scenario, asset_id', 'population') }}
)

select
    monthly.asset_id,
    monthly.scenario,
    month,
    monthly.population / nullif(max(monthly.population) filter (months.months_ahead = 0)
        over (partition by monthly.asset_id, monthly.scenario), 0) as growth
from monthly
inner join forecast_months as months using (month)
