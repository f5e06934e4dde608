{#
    One statement for each step of a method. dbt's `table` builds aside, renames and drops, which guards a live
    warehouse but takes longer than most of these models do, and gridpeak builds in a side file anyway.
#}
{% materialization step_table, adapter='duckdb', supported_languages=['sql', 'python'] %}
    {%- set existing = load_cached_relation(this) -%}
    {%- if model.language == 'python' or (existing and not existing.is_table) -%}
        {{ return(dbt.materialization_table_duckdb()) }}
    {%- endif -%}
    {%- call statement('main', auto_begin=false) -%}
        create or replace table {{ this }} as (
            {{ compiled_code }}
        )
    {%- endcall -%}
    {{ return({'relations': [this.incorporate(type='table')]}) }}
{% endmaterialization %}
