{# The market day that an interval starts in. #}
{% macro market_date(interval_end) -%}
    ({{ interval_end }} - interval 30 minute)::date
{%- endmacro %}


{#
    Averages readings to half-hours. A reading given twice counts once; where two files give a half-hour,
    the one whose name sorts last wins, and within a file the last row. conflict_mw is how far they differed.
    Repeats are rare, so one bit for each minute finds them and only they are read a second time.
#}
{% macro to_half_hours(relation, keys, measure, other_measures=[]) -%}
    {%- set averages -%}
        {%- for name in [measure] + other_measures %}
        avg({{ name }}) as {{ name }},
        {%- endfor %}
        bool_or({{ measure }} = 0) as has_zero_reading
    {%- endset -%}
    with readings as not materialized (
        select
            * exclude (interval_end),
            interval_end as read_at,
            (epoch_us(interval_end) + 30000000) // 60000000 + 29 as minutes,
            make_timestamp(minutes // 30 * 1800000000) as half_hour_end
        from {{ relation }}
        where {{ measure }} is not null
    ),

    averaged as materialized (
        select
            {{ keys }},
            half_hour_end,
            {{ averages }},
            count(*) > bit_count(bit_or(1 << (minutes % 30)::integer)) as has_repeats
        from readings
        group by all
    ),

    repeats as (
        select
            readings.*,
            max({{ measure }}) over same_stamp - min({{ measure }}) over same_stamp as stamp_conflict
        from readings
        semi join (select * from averaged where has_repeats) as repeated using ({{ keys }}, half_hour_end)
        window same_stamp as (partition by {{ keys }}, read_at)
    ),

    winners as (
        select
            *,
            max(stamp_conflict) over (partition by {{ keys }}, half_hour_end) as conflict
        from repeats
        qualify source_file = max(source_file) over (partition by {{ keys }}, half_hour_end)
            and row_number() over (partition by {{ keys }}, read_at, source_file order by source_row desc) = 1
    )

    select
        * exclude (half_hour_end, has_repeats),
        half_hour_end as interval_end,
        null::double as conflict_mw
    from averaged
    where not has_repeats
    union all by name
    select
        {{ keys }},
        half_hour_end as interval_end,
        {{ averages }},
        nullif(max(conflict), 0) as conflict_mw
    from winners
    group by all
{%- endmacro %}


{# The same value for every row of an unbroken run of half-hours (or days) within `keys`: group by it. #}
{% macro run_id(keys, moment='interval_end', step='interval 30 minute') -%}
    {{ moment }} - row_number() over (partition by {{ keys }} order by {{ moment }}) * {{ step }}
{%- endmacro %}
