-- The published methods' forecasts as one table.
with in_megawatts as (
    select
        *,
        'half_hourly' as method
    from {{ ref('hh_forecast') }}
    union all by name
    select
        *,
        'calibrated' as method
    from {{ ref('cal_forecast') }}
),

forecasts as (
    select
        *,
        'connection_point' as method,
        'max' as extreme
    from {{ ref('cp_power_forecast') }}
    union all by name
    -- A power factor is measured at the summer or winter peak, and says nothing of the minimum.
    select
        forecast.*,
        {{ power_triangle('forecast.demand_mw', 'factors') }}
    from in_megawatts as forecast
    left join {{ ref('cp_power_factors') }} as factors
        on forecast.asset_id = factors.asset_id and forecast.extreme = 'max'
            and factors.season = if(forecast.season = 'winter', 'winter', 'summer')
)

select
    asset_id,
    method,
    scenario,
    season,
    season_year::integer as season_year,
    extreme,
    basis,
    poe::integer as poe,
    if(extreme = 'max', 100 - poe, poe) / 100 as quantile,
    round(demand_mw, 6) as demand_mw,
    round(reactive_mvar, 6) as reactive_mvar,
    round(apparent_mva, 6) as apparent_mva
from forecasts
where {{ is_published('method') }}
