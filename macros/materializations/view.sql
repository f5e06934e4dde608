{# One statement, for the same reason as step_table. #}
{% materialization view, adapter='duckdb' %}
    {%- set existing = load_cached_relation(this) -%}
    {%- call statement('main', auto_begin=false) -%}
        {% if existing and existing.is_table %}drop table {{ this }};{% endif %}
        create or replace view {{ this }} as (
            {{ compiled_code }}
        )
    {%- endcall -%}
    {{ return({'relations': [this.incorporate(type='view')]}) }}
{% endmaterialization %}
