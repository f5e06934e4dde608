-- Each asset's POE50 maxima in the headline case. A whole year has every season in which the asset is ever forecast.
-- A year's severe peak is its POE10, or the nearest to that which is published.
with forecasts as (
    select * from {{ ref('forecasts') }}
),

headline_cases as (
    select * from {{ ref('headline_cases') }}
),

maxima as (
    select
        *,
        max(demand_mw) over (partition by asset_id, season_year) as severe_peak_mw
    from forecasts
    semi join (select * from headline_cases where rating = 'normal') as cases using (asset_id, method, scenario)
    where extreme = 'max' and basis = 'non_coincident' and poe between 10 and 50
),

peaks as (
    select
        asset_id,
        method,
        season,
        season_year,
        demand_mw,
        severe_peak_mw,
        count(*) over (partition by asset_id, season_year) = count(distinct season) over (partition by asset_id)
            as is_whole_year
    from maxima
    where poe = 50
)

select
    *,
    max(demand_mw) over (partition by asset_id, season_year) as year_peak_mw,
    season_year + 1 - coalesce(
        min(season_year) filter (is_whole_year) over (partition by asset_id),
        min(season_year) over (partition by asset_id)
    ) as years_ahead
from peaks
