-- The earlier release's headline forecast of each summer and winter maximum that has since been metered.
with forecasts as (
    select asset_id, season, season_year, extreme,
        max(demand_mw) filter (poe = 50) as median_mw,
        arg_min(demand_mw, poe) as high_mw, min(poe) as high_poe,
        arg_max(demand_mw, poe) as low_mw, max(poe) as low_poe
    from earlier.marts.demand_forecast
    semi join (select asset_id, headline_method as method from earlier.marts.dim_asset) using (asset_id, method)
    where scenario = 'central' and basis = 'non_coincident' and extreme = 'max' and season in ('summer', 'winter')
    group by all
)

select
    forecasts.* exclude (extreme),
    actuals.cleaned_mw as actual_mw,
    actuals.cleaned_mw / nullif(median_mw, 0) - 1 as miss_share,
    actuals.cleaned_mw between low_mw and high_mw as is_in_band
from forecasts
inner join marts.seasonal_actuals as actuals using (asset_id, season, season_year, extreme)
where actuals.coverage >= 0.75
order by asset_id, season_year, season
