{# A market day's intervals end from 00:05 to 00:00. #}
{% macro dispatch_day(interval_end) -%}
    ({{ interval_end }} - interval 5 minute)::date
{%- endmacro %}


{# The runs that an earlier build published. It is not a ref, as this build makes that table last. #}
{% macro published_runs() -%}
    {%- set relation = adapter.get_relation(this.database, 'marts', 'predispatch_runs') if execute else none -%}
    {%- if relation and not flags.FULL_REFRESH -%}
        select region_id, run_interval_end, inputs_hash from {{ relation }}
    {%- else -%}
        select null::varchar as region_id, null::timestamp as run_interval_end, null::varchar as inputs_hash
    {%- endif -%}
{%- endmacro %}
