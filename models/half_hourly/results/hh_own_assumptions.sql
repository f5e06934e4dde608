-- What each simulated asset had to assume or leave out, in words.
with load_growth as (
    select * from {{ ref('load_growth') }}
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

pv_sources as (
    select * from {{ ref('pv_sources') }}
),

pv_pace as (
    select * from {{ ref('pv_pace') }}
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

growth as (
    select
        asset_id,
        any_value(basis) as basis,
        any_value(uncounted_share) as uncounted_share,
        max(pv_capacity_mw) > 0 as has_pv
    from load_growth
    where scenario = 'central' and months_ahead = 0
    group by all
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
        case growth.basis
            when 'none' then 'No customer counts: underlying demand stays at its latest level.'
            when 'population_only' then 'No customer counts: underlying demand grows with population.'
            when 'population' then 'No dwelling projections: customers grow with population.'
            when 'trend' then 'No dwelling projections: customers go on at their recent trend, if they show one.'
            when 'held' then 'No residential customers: customer numbers are held.'
        end as customers,
        case
            when growth.uncounted_share between 0.1 and 0.9999 then format(
                    '{:.0f}% of its demand has no customer counts, so follows population or stays.',
                    100 * growth.uncounted_share
                )
        end as partial_counts,
        case
            when models.last_month < regions.data_ends_on - 120 then format(
                    'Its level is that of the year to {}: later months lack demand or weather.',
                    strftime(models.last_month, '%Y-%m')
                )
        end as stale_level,
        case
            when growth.has_pv is not true then 'No PV capacity: any rooftop PV stays as it is in the recent demand.'
            when asset_id not in (select asset_id from pv_sources)
                then 'No PV trace or sunshine: any rooftop PV stays as it is in the recent demand.'
            when region_id not in (select region_id from pv_pace)
                then 'No growing PV outlook: PV is taken up at the rate of the last four years.'
        end as rooftop_pv,
        case
            when growth.has_pv and growth.basis in ('none', 'population_only')
                then 'No customer counts: PV does not slow as roofs fill.'
        end as pv_saturation,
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
    inner join growth using (asset_id)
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
