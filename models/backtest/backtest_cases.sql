-- Each backtest forecast beside what happened, and beside the last such season that its origin had seen.
-- A season is scored if most of it was recorded, and if every method that forecasts such seasons has the case.
with seasonal_extremes as (
    select * from {{ ref('seasonal_extremes') }}
),

origin_forecasts as (
    select * from {{ ref('origin_forecasts') }}
),

assets as (
    select * from {{ ref('assets') }}
),

seasons as (
    select * from {{ ref('four_seasons') }}
),

actuals as (
    select * from seasonal_extremes
    where coverage >= 0.75 and cleaned_mw is not null
),

-- A minimum may be near zero, so its errors are sized against the season's peak.
sized as (
    select
        *,
        max(abs(cleaned_mw)) over (partition by asset_id, season, season_year) as peak_mw
    from actuals
),

forecasts as (
    select
        origin_forecasts.*,
        (seasons.cycle_year - origin_year + (season = 'spring')::integer)::integer as horizon_years
    from origin_forecasts
    inner join assets using (asset_id)
    inner join seasons using (region_id, season, season_year)
    where scenario = 'central' and basis = 'non_coincident'
),

shared_cases as (
    select
        *,
        count(distinct method) over (partition by extreme, season) as methods_in_season,
        count(distinct method) over (partition by extreme) = methods_in_season as is_in_every_method
    from forecasts
    qualify count(distinct method) over (partition by asset_id, extreme, season, origin_year, season_year)
        = methods_in_season
)

select
    forecasts.asset_id,
    forecasts.method,
    forecasts.season,
    forecasts.extreme,
    forecasts.origin_year,
    forecasts.season_year,
    forecasts.horizon_years,
    forecasts.poe,
    forecasts.quantile,
    forecasts.demand_mw,
    forecasts.is_in_every_method,
    sized.cleaned_mw as actual_mw,
    sized.peak_mw,
    latest.cleaned_mw as repeated_mw
from shared_cases as forecasts
inner join sized using (asset_id, season, season_year, extreme)
asof left join actuals as latest
    on forecasts.asset_id = latest.asset_id and forecasts.season = latest.season and forecasts.extreme = latest.extreme
        and forecasts.season_year - forecasts.horizon_years >= latest.season_year
where sized.peak_mw > 0
    -- a sum's errors are its children's again, and it gains and loses whole meters
    and forecasts.asset_id in (select asset_id from assets where role = 'own_history')
