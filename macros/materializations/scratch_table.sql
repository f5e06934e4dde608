{#
    For a step that is too large to publish, and too often read to be a view. A run keeps its rows in a Parquet file in
    .gridpeak/, and publishes its query as a view, so the model must use published_ref. Plain dbt makes a table.

    `seal_side_database` puts NAME__query in the place of NAME, and runs/last_build.py vouches for the file.
#}
{% materialization scratch_table, adapter='duckdb' %}
    {%- set existing = load_cached_relation(this) -%}
    {%- if not env_var('GRIDPEAK_LANDED', '') -%}
        {%- call statement('main', auto_begin=false) -%}
            {% if existing and not existing.is_table %}drop view {{ this }};{% endif %}
            create or replace table {{ this }} as ({{ compiled_code }})
        {%- endcall -%}
        {{ return({'relations': [this.incorporate(type='table')]}) }}
    {%- endif -%}
    {%- set file = env_var('GRIDPEAK_CACHE') ~ '/tables/' ~ this.identifier ~ '.parquet' -%}
    {%- set query = this.incorporate(path={'identifier': this.identifier ~ '__query'}) -%}
    {%- set is_reused = reuse_if_unchanged() -%}
    {%- call statement('views' if is_reused else 'main', auto_begin=false) -%}
        {% if existing and existing.is_table %}drop table {{ this }};{% endif %}
        create or replace view {{ query }} as ({{ compiled_code }});
        {%- if not is_reused %}
            copy (from {{ query }}) to '{{ file }}' (compression lz4_raw, write_bloom_filter false);
        {%- endif %}
        create or replace view {{ this }} as from read_parquet('{{ file }}');
        {{ record_table_hashes() if not is_reused }}
    {%- endcall -%}
    {{ return({'relations': [this.incorporate(type='view')]}) }}
{% endmaterialization %}
