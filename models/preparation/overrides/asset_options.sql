-- Each asset's options: its overrides, and otherwise the run's settings.
{% set names = [
    'station', 'mild_threshold_c', 'weather_variable', 'pooling', 'starting_point',
    'growth', 'trend', 'neighbour', 'growth_rate', 'power_factor'
] %}

with choice_overrides as (
    select * from {{ ref('choice_overrides') }}
),

assets as (
    select * from {{ ref('assets') }}
),

seasons as (
    select * from {{ ref('seasons') }}
),

-- A spreadsheet may have dropped the leading zeros of an override's station.
stations as (
    select * from {{ ref('station_clocks') }}
),

given as (
    select
        asset_id,
        {%- for name in names %}
            max(value) filter (override = '{{ name }}') as {{ name }},
        {%- endfor %}
        season
    from choice_overrides
    group by all
)

select
    asset_id,
    season,
    coalesce(
        (select min(station_id) from stations where station_id = given.station),
        (select min(station_id) from stations where ltrim(station_id, '0') = ltrim(given.station, '0')),
        given.station
    ) as fixed_station_id,
    given.mild_threshold_c::double as fixed_threshold_c,
    lower(coalesce(given.weather_variable, {{ setting('normalisation.weather_variable') }})) as weather_variable,
    lower(coalesce(given.pooling, {{ setting('normalisation.pooling') }})) as pooling,
    try_cast(given.starting_point as double) as fixed_start_mw,
    case
        when fixed_start_mw is not null then 'fixed'
        else lower(coalesce(given.starting_point, {{ setting('trend.starting_point') }}))
    end as starting_point,
    case
        when given.growth_rate is not null then 'rate'
        when given.neighbour is not null then 'neighbour'
        else lower(coalesce(given.trend, given.growth, {{ setting('trend.growth') }}))
    end as growth,
    given.neighbour as neighbour_id,
    rtrim(given.growth_rate, '% ')::double / if(given.growth_rate like '%!%' escape '!', 100, 1) as growth_rate,
    regexp_extract(given.power_factor, '[\d.]+')::double as fixed_power_factor,
    nullif(regexp_extract(lower(given.power_factor), 'leading|lagging'), '') as fixed_sense
from assets
inner join seasons using (region_id)
left join given using (asset_id, season)
