select *
from {{ ref('demand_forecast') }}
qualify demand_mw < lag(demand_mw) over (
        partition by asset_id, method, scenario, season, season_year, extreme, basis order by quantile
    ) - 1e-6
