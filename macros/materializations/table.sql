{#
    Marts and Python models, unless the last run's table can be reused. dbt runs Python only from the materialization
    that it called, so that statement is here.
#}
{% materialization table, adapter='duckdb', supported_languages=['sql', 'python'] %}
    {%- set target_relation = this.incorporate(type='table') -%}
    {%- if not reuse_if_unchanged() -%}
        {%- if model.language == 'python' -%}
            {%- set existing = load_cached_relation(this) -%}
            {%- if existing -%}
                {%- do adapter.drop_relation(existing) -%}
            {%- endif -%}
            {%- call statement('main', language='python') -%}
                {{- create_table_as(false, target_relation, compiled_code, 'python') }}
            {%- endcall -%}
            {%- do adapter.commit() -%}
            {%- set recording = record_table_hashes() -%}
            {%- if recording -%}
                {%- call statement('hashes', auto_begin=false) -%}{{ recording }}{%- endcall -%}
            {%- endif -%}
        {%- elif env_var('GRIDPEAK_LANDED', '') -%}
            {%- call statement('main') -%}
                {{ create_mart() }}
                {{ record_table_hashes() }}
            {%- endcall -%}
            {%- do adapter.commit() -%}
        {%- else -%}
            {%- do dbt.materialization_table_duckdb() -%}
        {%- endif -%}
    {%- endif -%}
    {{ return({'relations': [target_relation]}) }}
{% endmaterialization %}


{#
    A mart, with the check of its contract and its descriptions, in one round trip. Plain dbt uses its own `table`, which
    takes a dozen, and plans the query twice.
#}
{% macro create_mart() %}
    {%- set columns = model.columns.values() -%}
    {%- set names = '"' ~ columns | map(attribute='name') | join('", "') ~ '"' -%}
    create or replace table {{ this }} as
    select {{ names }}, * exclude ({{ names }}) from (
        {{ compiled_code }}
    );
    select error('{{ this.identifier }} breaks its contract at ' || string_agg(column_name || ' ' || column_type, ', '))
    from (describe {{ this }})
    where column_name || ' ' || lower(column_type) not in (
        {%- for column in columns %}'{{ column.name }} {{ column.data_type }}'{{ ', ' if not loop.last }}{% endfor -%}
    )
    having count(*) > 0;
    comment on table {{ this }} is $text${{ model.description }}$text$;
    {%- for column in columns %}
        comment on column {{ this }}."{{ column.name }}" is $text${{ column.description }}$text$;
    {%- endfor %}
{% endmacro %}
