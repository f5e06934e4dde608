{# Schemas are named for their folder: marts, not main_marts. #}
{% macro generate_schema_name(custom_schema_name, node) -%}
    {{ custom_schema_name or target.schema }}
{%- endmacro %}


{# A setting of gridpeak.yml, by its dotted name. Settings are data, so plain dbt sees the same ones as a run. #}
{% macro setting(name) -%}
    (select {{ name | replace('.', '__') }} from {{ ref('stg_settings') }})
{%- endmacro %}


{#
    For a mean of readings that is then rounded. Doubles add up differently in each order that threads give them, and
    such a mean often lands on a tie, so it would round either way from one run to the next.
#}
{% macro exact(value) -%}
    try_cast({{ value }} as decimal(18, 9))
{%- endmacro %}
