{# The market day that an interval starts in. #}
{% macro market_date(interval_end) -%}
    ({{ interval_end }} - interval 30 minute)::date
{%- endmacro %}


{#
    One row for each half-hour, however many files give it. Files that each hold part of it are averaged.
    Otherwise the file with the most readings in it wins, then the one whose name sorts last. conflict_mw is how far
    apart the files are that can be compared: those with the same minutes, and those with the whole half-hour.
    Overlaps are rare, so only the days that have one are grouped.
#}
{% macro merge_files(relation, keys, measure, other_measures=[]) -%}
    {%- set measures = [measure] + other_measures -%}
    with readings as not materialized (
        select
            *,
            {{ market_date('interval_end') }} as day
        from {{ relation }}
        where {{ measure }} is not null
    ),

    shared_days as materialized (
        select
            {{ keys }},
            day
        from readings
        group by all
        having count(*) > bit_count(bit_or(1::bigint << (epoch_us(interval_end) // 1800000000 % 48 + 48) % 48))
    ),

    versions as (
        select
            {{ keys }},
            interval_end,
            minutes_read,
            max(source_file) as last_file,
            {%- for name in measures %}
                arg_max({{ name }}, source_file) as {{ name }},
            {%- endfor %}
            arg_max(has_zero_reading, source_file) as has_zero_reading,
            min(readings.{{ measure }}) as lowest,
            max(readings.{{ measure }}) as highest,
            {{ _is_whole_half_hour('minutes_read') }} as is_whole
        from readings
        semi join shared_days using ({{ keys }}, day)
        group by {{ keys }}, interval_end, minutes_read
    )

    select
        {{ keys }},
        interval_end,
        {{ measures | join(', ') }},
        has_zero_reading,
        null::double as conflict_mw
    from readings
    anti join shared_days using ({{ keys }}, day)
    union all by name
    select * exclude (is_split)
    from (
        select
            {{ keys }},
            interval_end,
            sum(bit_count(minutes_read)) = bit_count(bit_or(minutes_read)) as is_split,
            {%- for name in measures %}
                case
                    when is_split then round(weighted_avg({{ name }}, bit_count(minutes_read)), 6)
                    else arg_max({{ name }}, (bit_count(minutes_read), last_file))
                end as {{ name }},
            {%- endfor %}
            if(is_split, bool_or(has_zero_reading), arg_max(has_zero_reading, (bit_count(minutes_read), last_file)))
                as has_zero_reading,
            nullif(round(greatest(
                max(highest - lowest), max(highest) filter (is_whole) - min(lowest) filter (is_whole)
            ), 6), 0) as conflict_mw
        from versions
        group by {{ keys }}, interval_end
    ) as merged
{%- endmacro %}


{# True when the readings are evenly spaced through the half-hour, the last at its end. #}
{% macro _is_whole_half_hour(minutes_read) -%}
    {{ minutes_read }} in (
        {%- for step in [1, 2, 3, 5, 6, 10, 15, 30] -%}
            {{ (2 ** 30 - 1) // (2 ** step - 1) * 2 ** (step - 1) }}{{ ', ' if not loop.last }}
        {%- endfor -%}
    )
{%- endmacro %}


{# The same value for every row of an unbroken run of half-hours (or days) within `keys`: group by it. #}
{% macro run_id(keys, moment='interval_end', step='interval 30 minute') -%}
    {{ moment }} - row_number() over (partition by {{ keys }} order by {{ moment }}) * {{ step }}
{%- endmacro %}
