-- Each year's fit along maximum temperature, with its other variables as they usually are at that temperature.
with fitted as (
    select
        asset_id, season, season_year, days.max_temperature_c, fits.weather_r_squared, fits.residual_sd_mw,
        fits.intercept_mw + fits.max_temperature_mw_per_c * days.max_temperature_c
        + fits.min_temperature_mw_per_c * days.min_temperature_c
        + if(fits.driver_mw_per_unit = 0, 0, fits.driver_mw_per_unit * drivers.value) as fitted_mw
    from whole.connection_point.cp_screened_days as days
    inner join whole.connection_point.cp_weather_models as fits using (asset_id, season, season_year)
    left join (
        select asset_id, season, variable as weather_variable, series_id from whole.connection_point.cp_driver_options
    ) as options using (asset_id, season, weather_variable)
    left join whole.connection_point.cp_driver_days as drivers
        on options.series_id = drivers.series_id and days.local_date = drivers.day
    where asset_id in (select unnest($1) except from suppliers) and days.exclusion is null
)

select
    asset_id, season, season_year, weather_r_squared, residual_sd_mw,
    min(max_temperature_c) as low_c,
    max(max_temperature_c) as high_c,
    round(regr_slope(fitted_mw, max_temperature_c), 6) as slope_mw_per_c,
    round(regr_intercept(fitted_mw, max_temperature_c), 6) as intercept_mw
from fitted
group by all
having high_c > low_c and count(fitted_mw) > 1
order by all
