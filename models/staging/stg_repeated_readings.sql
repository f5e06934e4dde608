-- Each measurement that is given more than once, with how far apart its values are.
{% set series = [
    ('weather', 'station_id', 'date + interval 1 day', [
        'max_temperature_c', 'min_temperature_c', 'solar_exposure_mj_m2'
    ]),
    ('weather', 'station_id', 'observed_at', [
        'temperature_c', 'humidity_pct', 'wind_speed_m_s', 'ghi_w_m2', 'dni_w_m2', 'dhi_w_m2'
    ]),
    ('pv_capacity', 'asset_id, postcode', 'last_day(month) + interval 1 day', ['capacity_mw']),
    ('daily_drivers', 'asset_id, driver_id', 'date + interval 1 day', ['value']),
    ('pv_trace', 'asset_id', 'interval_end', ['output_per_unit']),
    ('pv_generation', 'region_id', 'interval_end', ['output_mw']),
    ('pv_sample', 'station_id', 'interval_end', ['output_per_unit']),
    ('gas_study', 'customer_id', 'interval_end', ['demand_kw'])
] %}

{% for kind, keys, ends_at, measures in series %}
    select
        {{ keys }},
        {{ ends_at }} as ends_at,
        min(source_file) as first_file,
        max(source_file) as last_file,
        unnest({{ measures }}) as measure,
        unnest([
            {% for measure in measures %}
                max({{ measure }}) - min({{ measure }}){{ ',' if not loop.last }}
            {% endfor %}
        ]) as gap
    from {{ source('inputs', kind) }}
    where {{ has_ended('(' ~ ends_at ~ ')') }}
    group by {{ keys }}, ends_at
    having count(*) > 1
    {{ 'union all by name' if not loop.last }}
{% endfor %}
