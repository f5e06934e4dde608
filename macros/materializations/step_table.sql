{#
    One statement for each step of a method. dbt's `table` builds aside, renames and drops, which guards a live
    warehouse but takes longer than most of these models do, and gridpeak builds in a side file anyway.
#}
{% materialization step_table, adapter='duckdb' %}
    {%- if not reuse_if_unchanged() -%}
        {%- set existing = load_cached_relation(this) -%}
        {%- call statement('main', auto_begin=false) -%}
            {% if existing and not existing.is_table %}drop view {{ this }};{% endif %}
            create or replace table {{ this }} as (
                {{ compiled_code }}
            );
            {{ record_table_hashes() }}
        {%- endcall -%}
    {%- endif -%}
    {{ return({'relations': [this.incorporate(type='table')]}) }}
{% endmaterialization %}
