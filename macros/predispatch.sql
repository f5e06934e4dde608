{# A market day's intervals end from 00:05 to 00:00. #}
{% macro dispatch_day(interval_end) -%}
    ({{ interval_end }} - interval 5 minute)::date
{%- endmacro %}


{# No reading older than this bears on a run. The adaptive method looks furthest back. #}
{% macro reading_reach() -%}
    interval 45 day
{%- endmacro %}


{# True of a run that this refresh looks at. Nothing that an earlier one rests on has changed. #}
{% macro is_revised(run_interval_end) -%}
    {{ run_interval_end }} > coalesce({{ setting('revised_after') }}, timestamp '0001-01-01')
{%- endmacro %}


{# True of an input's interval if such a run can rest on it. storage/five_minute_window.py has the same reach. #}
{% macro is_within_reach(interval_end) -%}
    {{ is_revised(interval_end ~ ' + interval 47 day') }}
{%- endmacro %}


{#
    A table of the record as the last refresh left it, or no rows if there was none. `columns` gives each name its type.
    It is not a ref, as this build goes on to replace that table.
#}
{% macro earlier_record(table, columns) -%}
    {%- set relation = adapter.get_relation(this.database, this.schema, table) if execute else none -%}
    {%- if relation and not flags.FULL_REFRESH -%}
        select {{ columns | join(', ') }} from {{ relation }}
    {%- else -%}
        select {% for name, type in columns.items() %}null::{{ type }} as {{ name }}{{ ', ' if not loop.last }}{% endfor %}
        where false
    {%- endif -%}
{%- endmacro %}


{# A row's hash, to be summed over rows. DuckDB's `hash` would not do: it misses two rows that swap their values. #}
{% macro row_hash(columns) -%}
    md5_number_lower(concat({{ columns | join(", '|', ") }}))
{%- endmacro %}
