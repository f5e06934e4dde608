{# Schemas are named for their folder: marts, not main_marts. #}
{% macro generate_schema_name(custom_schema_name, node) -%}
    {{ custom_schema_name or target.schema }}
{%- endmacro %}


{% macro require_loaded_inputs() %}
    {% if execute and flags.WHICH in ('build', 'run') %}
        {% set workspace = env_var('GRIDPEAK_WORKSPACE', 'demo') %}
        {% set marker = (workspace ~ '/.gridpeak/landed/settings.parquet') | replace("'", "''") %}
        {% if not run_query("select file from glob('" ~ marker ~ "')").rows %}
            {{ exceptions.raise_compiler_error(
                "Nothing is loaded in '" ~ workspace ~ "'. Run `make demo`, "
                ~ "or `gridpeak load DIR` and then set GRIDPEAK_WORKSPACE=DIR."
            ) }}
        {% endif %}
    {% endif %}
{% endmacro %}


{# A setting of gridpeak.yml, by its dotted name. Settings are data, so plain dbt sees the same ones as a run. #}
{% macro setting(name) -%}
    (select {{ name | replace('.', '__') }} from {{ ref('stg_settings') }})
{%- endmacro %}
