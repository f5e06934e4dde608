{% test grain(model, columns) %}
    select {{ columns | join(', ') }}
    from {{ model }}
    group by all
    having count(*) > 1
{% endtest %}


{#
    A grain that follows from the code rather than the data; no columns mean a single row. Plain `dbt build` runs
    these. `gridpeak run` leaves them out, as some would scan every half-hour, and keeps the `grain` of its main marts.
#}
{% test step_grain(model, columns) %}
    {{ config(tags=['step_grain']) }}
    select count(*) as copies
    from {{ model }}
    {{ 'group by ' ~ columns | join(', ') if columns }}
    having count(*) > 1
{% endtest %}


{% test holds(model, condition) %}
    select * from {{ model }}
    where ({{ condition }}) is not true
{% endtest %}


{#
    dbt compares a unit test's rows exactly, but a published table is rounded. A test may give the decimals
    of each column in the var `decimals`; the model itself runs unchanged.
#}
{% macro duckdb__get_unit_test_sql(main_sql, expected_fixture_sql, expected_column_names) -%}
    {%- set rounded -%}
        select *
        {%- for column, places in ((model.overrides or {}).get('vars') or {}).get('decimals', {}).items() %}
            {{ 'replace (' if loop.first }}round({{ column }}, {{ places }}) as {{ column }}{{ ')' if loop.last else ',' }}
        {%- endfor %}
        from ({{ main_sql }})
    {%- endset -%}
    {{ dbt.default__get_unit_test_sql(rounded, expected_fixture_sql, expected_column_names) }}
{%- endmacro %}
