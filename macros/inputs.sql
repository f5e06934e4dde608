{# True for a day that a run's --as-of date lets it see. #}
{% macro is_known(day) -%}
    {{ day }} <= coalesce({{ setting('as_of') }}, date '9999-01-01')
{%- endmacro %}


{# True for a row of an outlook or a plan, unless it lies beyond a backtest's origin: it was written with hindsight. #}
{% macro is_foreseen(day) -%}
    (not {{ setting('is_backtest') }} or {{ is_known(day) }})
{%- endmacro %}


{# The same as is_known for an interval, which belongs to the day that it starts in. #}
{% macro has_ended(interval_end) -%}
    {{ interval_end }} <= (coalesce({{ setting('as_of') }}, date '9999-01-01') + 1)::timestamp
{%- endmacro %}


{# The 'low' or 'high' limit that the input contract gives a column. #}
{% macro input_limit(kind, column, side) -%}
    (select {{ side }} from {{ ref('stg_input_limits') }}
    where input_kind = '{{ kind }}' and column_name = '{{ column }}')
{%- endmacro %}


{# The value, or null when it is outside those limits. Validation has made that a finding. #}
{% macro within_limits(kind, column) -%}
    case
        when {{ column }} between {{ input_limit(kind, column, 'low') }} and {{ input_limit(kind, column, 'high') }}
            then {{ column }}
    end
{%- endmacro %}


{#
    An input's rows for every scenario. A scenario takes central's rows of a series (one value of `keys`)
    until it gives its own.
#}
{% macro for_each_scenario(relation, keys, time) -%}
    select
        scenarios.scenario,
        given.* exclude (scenario)
    from {{ ref('scenarios') }} as scenarios
    inner join {{ relation }} as given on given.scenario in (scenarios.scenario, 'central')
    qualify given.scenario = scenarios.scenario or coalesce(
        given.{{ time }} < min(given.{{ time }}) filter (given.scenario = scenarios.scenario)
        over (partition by scenarios.scenario, {{ keys }}),
        true
    )
{%- endmacro %}
