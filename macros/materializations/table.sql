{#
    Marts and Python models, unless the last run's table can be reused. A mart is dbt's own table, with its contract
    and descriptions. dbt runs Python only from the materialization that it called, so that statement is here.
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
        {%- else -%}
            {%- do dbt.materialization_table_duckdb() -%}
        {%- endif -%}
        {%- set recording = record_table_hashes() -%}
        {%- if recording -%}
            {%- call statement('hashes', auto_begin=false) -%}{{ recording }}{%- endcall -%}
        {%- endif -%}
    {%- endif -%}
    {{ return({'relations': [target_relation]}) }}
{% endmaterialization %}
