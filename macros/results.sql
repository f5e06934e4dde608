{# True for a method that the run publishes: any named by --method, or else all. #}
{% macro is_published(method) -%}
    (len({{ setting('methods') }}) = 0 or list_contains({{ setting('methods') }}, {{ method }}))
{%- endmacro %}


{# reactive_mvar and apparent_mva, from active power and a row that has power_factor and sense. #}
{% macro power_triangle(demand_mw, factors) -%}
    abs({{ demand_mw }}) * sin(acos({{ factors }}.power_factor)) / {{ factors }}.power_factor
    * if({{ factors }}.sense = 'leading', -1, 1) as reactive_mvar,
    abs({{ demand_mw }}) / {{ factors }}.power_factor as apparent_mva
{%- endmacro %}


{# A simulated level, moved as a row of hh_adjustments moves the extremes. A higher level always stays higher. #}
{% macro with_adjustments(demand_mw, adjustments) -%}
    {%- set within = 'least(greatest(' ~ demand_mw ~ ', ' ~ adjustments ~ '.usual_min_mw), ' ~ adjustments ~ '.usual_max_mw)' -%}
    {{ adjustments }}.adjusted_min_mw + {{ adjustments }}.spread_factor * ({{ demand_mw }} - {{ within }})
    + ({{ adjustments }}.adjusted_max_mw - {{ adjustments }}.adjusted_min_mw) * coalesce(
        ({{ within }} - {{ adjustments }}.usual_min_mw)
        / nullif({{ adjustments }}.usual_max_mw - {{ adjustments }}.usual_min_mw, 0), 1
    )
{%- endmacro %}


{#
    The rows of a forecast with demand_mw: `measure`, moved as little as keeps it consistent. POEs do not cross, a
    minimum is no higher than the maximum, and demand at the region's extreme is within the asset's own.
    Where `has_drawn_plans`, a large plan that is in only some draws can put a likely minimum above an unlikely maximum.
    Both are then true, so a minimum is not moved below its POE50.
#}
{% macro in_order(forecast, measure, has_drawn_plans='false') -%}
    with signed as (
        select
            *,
            if(extreme = 'max', 1, -1) as direction,
            direction * {{ measure }} as severity_mw
        from {{ forecast }}
    ),

    uncrossed as (
        select
            *,
            direction * if(
                poe < 50,
                max(severity_mw) filter (poe <= 50) over (one_extreme order by poe desc),
                min(severity_mw) filter (poe >= 50) over (one_extreme order by poe)
            ) as uncrossed_mw
        from signed
        window one_extreme as (partition by asset_id, scenario, season, season_year, extreme, basis)
    ),

    below_maxima as (
        select
            *,
            if(
                extreme = 'min' and basis = 'non_coincident',
                least(uncrossed_mw, greatest(
                    min(uncrossed_mw) filter (extreme = 'max') over one_season,
                    max(uncrossed_mw) filter (extreme = 'min' and poe = 50 and {{ has_drawn_plans }}) over one_season
                )),
                uncrossed_mw
            ) as limited_mw
        from uncrossed
        window one_season as (partition by asset_id, scenario, season, season_year, basis)
    )

    select
        * exclude (direction, severity_mw, uncrossed_mw, limited_mw),
        direction * least(
            direction * limited_mw,
            direction * max(limited_mw) filter (basis = 'non_coincident')
                over (partition by asset_id, scenario, season, season_year, extreme, poe)
        ) as demand_mw
    from below_maxima
{%- endmacro %}


{# The clock time at which a half-hour of the day, counted from 0, ends. #}
{% macro clock_time(half_hour) -%}
    format('{:02d}:{:02d}', ({{ half_hour }} + 1) // 2, ({{ half_hour }} + 1) % 2 * 30)
{%- endmacro %}


{# A sorted list of half-hours of the day, counted from 0, as spans such as '07:00-08:30, 17:00-20:00'. #}
{% macro times_of_day(half_hours) -%}
    nullif(array_to_string(list_transform(
        list_zip(
            list_filter({{ half_hours }}, lambda one: not list_contains({{ half_hours }}, one - 1)),
            list_filter({{ half_hours }}, lambda one: not list_contains({{ half_hours }}, one + 1))
        ),
        lambda span: {{ clock_time('span[1] - 1') }} || '-' || {{ clock_time('span[2]') }}
    ), ', '), '')
{%- endmacro %}
