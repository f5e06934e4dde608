{# A moment in a region's market time, on its local clock. `region` names a row of stg_regions. #}
{% macro to_local_time(moment, region) -%}
    timezone({{ region }}.time_zone, timezone('UTC', {{ moment }} - to_minutes({{ region }}.market_minutes)))
{%- endmacro %}


{# The reverse of to_local_time. #}
{% macro to_market_time(moment, region) -%}
    (timezone('UTC', timezone({{ region }}.time_zone, {{ moment }})) + to_minutes({{ region }}.market_minutes))
{%- endmacro %}
