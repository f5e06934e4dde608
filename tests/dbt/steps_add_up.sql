-- Every published number is the sum of its steps, and every set of steps has a published number.
with totals as (
    select
        * exclude (step_order, step, change_mw, running_mw),
        sum(change_mw) as total_mw
    from {{ ref('forecast_steps') }}
    group by all
)

select *
from {{ ref('demand_forecast') }} as forecast
full join totals using (asset_id, method, scenario, season, season_year, extreme, basis, poe)
where (abs(forecast.demand_mw - totals.total_mw) < 1e-5) is not true
