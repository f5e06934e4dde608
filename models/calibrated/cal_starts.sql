-- Where each metered asset's forecasts start, and their weather risk as a standard deviation: of the log for a
-- maximum, and as a share of the peak for a minimum. The risk is read from the POEs' spread, by their quantiles.
with cp_starting_points as (
    select * from {{ ref('cp_starting_points') }}
),

extremes as (
    select * from {{ ref('hh_extremes') }}
),

forecast_members as (
    select * from {{ ref('forecast_members') }}
),

assets as (
    select * from {{ ref('assets') }}
),

regions as (
    select * from {{ ref('region_records') }}
),

seasons as (
    select * from {{ ref('four_seasons') }}
),

maxima as (
    select
        asset_id,
        season,
        'max' as extreme,
        any_value(starts.start_year) as start_year,
        coalesce(regr_slope(ln(greatest(starts.start_mw, 1e-6)), {{ poe_score('poe') }}), 0) as weather_sd
    from cp_starting_points as starts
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
    from extremes
    where extremes.basis = 'non_coincident' and asset_id in (select member_id from forecast_members)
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
    seasons.cycle_year as start_cycle_year,
    year(regions.data_ends_on) + 1
    + greatest(
        {{ setting('connection_point.forecast_years') }}, {{ setting('half_hourly.forecast_years') }}
    ) as last_year
from starts
inner join assets using (asset_id)
inner join regions using (region_id)
inner join seasons
    on assets.region_id = seasons.region_id and starts.season = seasons.season
        and starts.start_year = seasons.season_year
