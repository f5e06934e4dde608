-- What each simulated asset had to assume or leave out, in words.
with given as (
    select * from {{ ref('driver_assumptions') }}
),

hh_weather as (
    select * from {{ ref('hh_weather') }}
),

hh_weather_seasons as (
    select * from {{ ref('hh_weather_seasons') }}
),

hh_added_loads as (
    select * from {{ ref('hh_added_loads') }}
),

school_holidays as (
    select * from {{ ref('stg_school_holidays') }}
),

meters as (
    select * from {{ ref('embedded_readings') }}
),

lineage as (
    select * from {{ ref('asset_lineage') }}
),

status as (
    select * from {{ ref('hh_status') }}
),

hh_stations as (
    select * from {{ ref('hh_stations') }}
),

hh_models as (
    select * from {{ ref('hh_models') }}
),

regions as (
    select * from {{ ref('region_records') }}
),

weather as (
    select
        region_id,
        station_id,
        count(*) filter (not is_observed and temperature_c is not null) / count(temperature_c) as filled_share,
        count(humidity_pct + wind_speed_m_s) / count(temperature_c) as humid_share
    from hh_weather
    group by all
),

pools as (
    select
        region_id,
        season,
        count(*) as years
    from hh_weather_seasons
    group by all
),

added as (
    select
        asset_id,
        season,
        list(distinct load) as loads
    from hh_added_loads
    group by all
),

worded as (
    select
        asset_id,
        season,
        if(given.basis = 'none', 'No customer counts: underlying demand stays at its latest level.', given.customers)
            as customers,
        given.partial_counts,
        given.rooftop_pv,
        given.pv_saturation,
        case
            when models.last_month < regions.data_ends_on - 120 then format(
                    'Its level is that of the year to {}: later months lack demand or weather.',
                    strftime(models.last_month, '%Y-%m')
                )
        end as stale_level,
        'No growth in ' || nullif(concat_ws(
            ', ',
            if(list_contains(added.loads, 'electric_vehicles'), null, 'electric vehicles'),
            if(list_contains(added.loads, 'gas_electrification'), null, 'gas electrification'),
            if(list_contains(added.loads, 'batteries'), null, 'batteries')
        ), '') || ': the inputs give none for this asset.' as electrification,
        case
            when weather.filled_share >= 0.02 then format(
                    '{:.0f}% of temperatures are filled from daily values or other stations.',
                    100 * weather.filled_share
                )
        end as temperature,
        case
            when weather.humid_share = 0 then 'Humidity or wind is not observed.'
            when weather.humid_share < 0.9 then format(
                    'Humidity and wind take their usual values {:.0f}% of the time.', 100 - 100 * weather.humid_share
                )
        end as humidity,
        case
            when pools.years < 10 then 'The weather is drawn from under ten years, so the POEs are too close together.'
        end as weather_years,
        case
            when models.months < 24 then 'Under two years of demand: the response to weather is uncertain.'
        end as history,
        case
            when region_id not in (select region_id from school_holidays)
                then 'No school holidays are given.'
        end as school_holidays,
        case
            when models.is_fitted_apart is false and {{ setting('half_hourly.series') }} = 'extremes'
                then 'No readings finer than half-hourly: maxima and minima are of half-hourly averages.'
        end as series,
        case
            when asset_id in (
                    select lineage.ancestor_id from meters
                    inner join lineage using (asset_id)
                    where meters.meter_kind = 'generator'
                ) then 'Embedded generators are taken to be off, also at the minimum.'
        end as generation
    from status
    inner join hh_stations using (asset_id)
    inner join (
        select
            asset_id,
            min(months) as months,
            max(last_month) as last_month,
            count(distinct series) > 1 as is_fitted_apart
        from hh_models
        group by all
    ) as models using (asset_id)
    inner join regions using (region_id)
    inner join given using (asset_id)
    inner join weather using (region_id, station_id)
    inner join pools using (region_id, season)
    left join added using (asset_id, season)
    where status.status = 'forecast'
)

select * from worded
unpivot (detail for topic in (
    customers, partial_counts, stale_level, rooftop_pv, pv_saturation, electrification, temperature, humidity,
    weather_years, history, school_holidays, series, generation
))
