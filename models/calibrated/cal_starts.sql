-- Where each metered asset's forecasts start, and their weather risk as a standard deviation: of the log for a
-- maximum, and as a share of the peak for a minimum. The risk is read from the POEs' spread, by their quantiles.
with maxima as (
    select
        asset_id,
        season,
        'max' as extreme,
        any_value(starts.start_year) as start_year,
        coalesce(regr_slope(ln(greatest(starts.start_mw, 1e-6)), {{ poe_score('poe') }}), 0) as weather_sd
    from {{ ref('cp_starting_points') }} as starts
    where starts.start_basis != 'planned'
    group by all
),

minima as (
    select
        asset_id,
        season,
        'min' as extreme,
        min(extremes.season_year) - 1 as start_year,
        max(abs(extremes.simulated_mw)) filter (extremes.season_year is null) as peak_mw,
        coalesce(
            -regr_slope(extremes.simulated_mw, {{ poe_score('poe') }})
            filter (extremes.extreme = 'min' and extremes.season_year is null) / nullif(peak_mw, 0), 0
        ) as weather_sd
    from {{ ref('hh_extremes') }} as extremes
    where extremes.basis = 'non_coincident' and asset_id in (select member_id from {{ ref('forecast_members') }})
    group by asset_id, season
),

starts as (
    select * from maxima
    union all by name
    select * from minima
)

select
    starts.* replace (round(if(isfinite(starts.weather_sd), least(abs(starts.weather_sd), 0.5), 0), 9) as weather_sd),
    assets.region_id,
    year(regions.data_ends_on) + 1
    + greatest(
        {{ setting('connection_point.forecast_years') }}, {{ setting('half_hourly.forecast_years') }}
    ) as last_year
from starts
inner join {{ ref('assets') }} as assets using (asset_id)
inner join {{ ref('region_records') }} as regions using (region_id)
