-- The last file to give a value wins.
{% set measures = ['temperature_c', 'humidity_pct', 'wind_speed_m_s', 'ghi_w_m2', 'dni_w_m2', 'dhi_w_m2'] %}

select
    station_id,
    {%- for measure in measures %}
        arg_max({{ within_limits('weather', measure) }}, (source_file, source_row)) as {{ measure }},
    {%- endfor %}
    observed_at
from {{ source('inputs', 'weather') }}
where {{ has_ended('observed_at') }}
group by all
