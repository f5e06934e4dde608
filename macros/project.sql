{# Schemas are named for their folder: marts, not main_marts. #}
{% macro generate_schema_name(custom_schema_name, node) -%}
    {{ custom_schema_name or target.schema }}
{%- endmacro %}


{# A setting of gridpeak.yml, by its dotted name. Settings are data, so plain dbt sees the same ones as a run. #}
{% macro setting(name) -%}
    (select {{ name | replace('.', '__') }} from {{ ref('stg_settings') }})
{%- endmacro %}
