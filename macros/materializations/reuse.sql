{#
    `gridpeak run` builds on a copy of its last build, and leaves a table as it is if the tables and sources that it
    reads hold the same rows as they did then. So a change goes no further than the first tables that come out the same.

    warehouse/table_hashes.py makes cache.hashes, with the sources as they are and the tables as they were. Each table
    that is built replaces its row. Plain dbt has no hashes, and builds everything that it is asked for.
#}

{# True if this model's table is up to date, which dbt then reports as "unchanged". #}
{% macro reuse_if_unchanged() %}
    {%- if not env_var('GRIDPEAK_REUSE', '') or load_cached_relation(this) is none -%}
        {{ return(false) }}
    {%- endif -%}
    {%- call statement('reused', fetch_result=true, auto_begin=false) -%}
        select node from cache.hashes where node = '{{ model.name }}' and inputs_hash = ({{ inputs_hash() }})
    {%- endcall -%}
    {%- if not load_result('reused')['data'] -%}
        {{ return(false) }}
    {%- endif -%}
    {%- call noop_statement('main', 'unchanged') -%}{%- endcall -%}
    {{ return(true) }}
{% endmacro %}


{# The statement that records what this model's new table was built from, and what it holds. Plain dbt has none. #}
{% macro record_table_hashes() %}
    {%- if env_var('GRIDPEAK_REUSE', '') -%}
        delete from cache.hashes where node = '{{ model.name }}';
        insert into cache.hashes
        select '{{ model.name }}', ({{ inputs_hash() }}), count(*) || ' ' || coalesce(sum(hash(each_row)), 0)
        from {{ this }} as each_row
    {%- endif -%}
{% endmacro %}


{# A query for the hash of all that this model reads. It is null, and so equals nothing, if any of that has no hash. #}
{% macro inputs_hash() %}
    {%- set names = stored_inputs(model) -%}
    select if(count(*) = {{ names | length }}, md5(coalesce(string_agg(node || rows_hash, ' ' order by node), '')), null)
    from cache.hashes
    where node in (null{% for name in names %}, '{{ name }}'{% endfor %})
{% endmacro %}


{# The tables and sources that a node reads, directly or through views. Seeds are code, which the cache's key covers. #}
{% macro stored_inputs(node) %}
    {%- set names = [] -%}
    {%- for id in node.depends_on.nodes recursive -%}
        {%- if id in graph.sources -%}
            {%- do names.append('source ' ~ graph.sources[id].name) -%}
        {%- elif graph.nodes[id].config.materialized in ('view', 'ephemeral') -%}
            {{ loop(graph.nodes[id].depends_on.nodes) }}
        {%- elif graph.nodes[id].resource_type != 'seed' -%}
            {%- do names.append(graph.nodes[id].name) -%}
        {%- endif -%}
    {%- endfor -%}
    {{ return(names | unique | list) }}
{% endmacro %}
