{# A yearly figure is for June. #}
{% macro in_june(year) -%}
    make_date({{ year }}::integer, 6, 1)
{%- endmacro %}


{#
    `measure` in every month of the half-hourly method, for each value of `keys`: on a line between the figures
    given, and beyond them 'held' at the nearest, or 'extended' along the line but not below zero.
#}
{% macro by_month(relation, keys, measure, beyond='held') -%}
    select * from (
        select
            {{ keys }},
            month,
            case
                {%- if beyond == 'held' %}
                    when month < min(month) filter (given is not null) over whole then arg_min(given, month) over whole
                    when month > max(month) filter (given is not null) over whole then arg_max(given, month) over whole
                {%- else %}
                    when fill(given) over in_order < 0 then 0
                {%- endif %}
                else fill(given) over in_order
            end as {{ measure }}
        from (
            select
                {{ keys }},
                month,
                {{ measure }}::double as given
            from {{ relation }}
        ) as figures
        full join (
            select * from (select distinct {{ keys }} from {{ relation }}) as series
            cross join (select month from {{ ref('hh_months') }}) as months
        ) as grid using ({{ keys }}, month)
        window
            whole as (partition by {{ keys }}),
            in_order as (partition by {{ keys }} order by year(month) * 12 + month(month))
    ) as filled
    semi join {{ ref('hh_months') }} using (month)
{%- endmacro %}


{# A profile for each season, kind of day and half-hour. Rows that name a season or a kind of day come first. #}
{% macro by_half_hour(relation, measure, keys=none) -%}
    {%- set id = keys ~ ',' if keys else '' -%}
    select
        {{ id }}
        seasons.season,
        days.is_working,
        given.period - 1 as half_hour,
        given.{{ measure }}
    from {{ relation }} as given
    inner join (select unnest(['summer', 'autumn', 'winter', 'spring']) as season) as seasons
        on coalesce(given.season = seasons.season, true)
    inner join (select unnest([true, false]) as is_working) as days
        on coalesce((given.day_type = 'working') = days.is_working, true)
    qualify rank() over (
        partition by {{ id }} seasons.season, days.is_working order by given.season is null, given.day_type is null
    ) = 1
{%- endmacro %}


{#
    Splits amounts that are given at any level of the network so that each is counted once. What an asset has beyond
    the figures below it goes to the assets without one, by their demand. Summing over asset_lineage then gives
    children that add up to their parents.
#}
{% macro allocate(relation, keys, measure) -%}
    with holders as (
        select
            asset_id,
            arg_min(ancestor_id, depth) as holder_id,
            arg_min(ancestor_id, depth) filter (depth > 0) as above_id
        from {{ ref('asset_lineage') }}
        where ancestor_id in (select asset_id from {{ relation }})
        group by all
    ),

    remainders as (
        select
            unnest([asset_id, holders.above_id]) as holder_id,
            unnest([given.{{ measure }}, -given.{{ measure }}]) as amount,
            {{ keys }}
        from {{ relation }} as given
        inner join holders using (asset_id)
    ),

    shares as (
        select
            asset_id,
            holders.holder_id,
            coalesce(
                loads.own_mw / nullif(sum(loads.own_mw) over (partition by holders.holder_id), 0),
                (asset_id = holders.holder_id)::integer
            ) as share
        from holders
        inner join {{ ref('hh_own_loads') }} as loads using (asset_id)
    )

    select
        shares.asset_id,
        {{ keys }},
        greatest(sum(remainders.amount * shares.share), 0) as {{ measure }}
    from remainders
    inner join shares using (holder_id)
    where shares.share > 0
    group by all
{%- endmacro %}


{# How much of a figure for `given` applies in `season`. Autumn and spring take the mean of summer and winter. #}
{% macro season_weight(given, season) -%}
    case when {{ given }} is null or {{ given }} = {{ season }} then 1 when {{ season }} in ('autumn', 'spring') then 0.5 else 0 end
{%- endmacro %}
