{# A yearly figure is for June. #}
{% macro in_june(year) -%}
    make_date({{ year }}::integer, 6, 1)
{%- endmacro %}


{#
    `measure` in every month that is fitted or forecast, for each value of `keys`: on a line between the figures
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
            cross join (select month from {{ ref('forecast_months') }}) as months
        ) as grid using ({{ keys }}, month)
        window
            whole as (partition by {{ keys }}),
            in_order as (partition by {{ keys }} order by year(month) * 12 + month(month))
    ) as filled
    semi join {{ ref('forecast_months') }} using (month)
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
    the figures below it goes, by their demand, to the assets without one; failing those to all below it; and from a
    planned asset to its neighbours. Summing over asset_lineage then gives children that add up to their parents.
    Each value of `series` is split on its own.
#}
{% macro allocate(relation, series, measure, keys=[]) -%}
    with holders as (
        select
            lineage.asset_id,
            given.{{ series }},
            arg_min(lineage.ancestor_id, lineage.depth) as holder_id,
            arg_min(lineage.ancestor_id, lineage.depth) filter (lineage.depth > 0) as above_id
        from {{ ref('asset_lineage') }} as lineage
        inner join (select distinct
            asset_id,
            {{ series }}
        from {{ relation }}) as given on lineage.ancestor_id = given.asset_id
        group by all
    ),

    remainders as (
        select
            unnest([asset_id, holders.above_id]) as holder_id,
            unnest([given.{{ measure }}, -given.{{ measure }}]) as amount,
            {{ ([series] + keys) | join(', ') }}
        from {{ relation }} as given
        inner join holders using (asset_id, {{ series }})
    ),

    takers as (
        select
            holders.holder_id,
            holders.{{ series }},
            below.asset_id,
            loads.own_mw
        from holders
        inner join {{ ref('asset_lineage') }} as above using (asset_id)
        inner join {{ ref('asset_lineage') }} as below on above.ancestor_id = below.ancestor_id
        inner join {{ ref('own_loads') }} as loads on below.asset_id = loads.asset_id
        left join holders as own on below.asset_id = own.asset_id and holders.{{ series }} = own.{{ series }}
        where holders.asset_id = holders.holder_id and loads.own_mw > 0
        qualify rank() over (
            partition by holders.holder_id, holders.{{ series }}
            order by above.depth, own.holder_id is distinct from holders.holder_id
        ) = 1
    ),

    shares as (
        select
            *,
            own_mw / sum(own_mw) over (partition by holder_id, {{ series }}) as share
        from takers
    )

    select
        shares.asset_id,
        {{ ([series] + keys) | join(', ') }},
        sum(greatest(net.amount, 0) * shares.share) as {{ measure }}
    from (select
        * exclude (amount),
        sum(amount) as amount
    from remainders group by all) as net
    inner join shares using (holder_id, {{ series }})
    group by all
{%- endmacro %}


{# How much of a figure for `given` applies in `season`. Autumn and spring take the mean of summer and winter. #}
{% macro season_weight(given, season) -%}
    case when {{ given }} is null or {{ given }} = {{ season }} then 1 when {{ season }} in ('autumn', 'spring') then 0.5 else 0 end
{%- endmacro %}
