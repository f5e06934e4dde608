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


{# A row for each of `steps`, from its column `<step>_mw`. #}
{% macro as_steps(steps) -%}
    unnest({{ steps }}) as step,
    unnest(generate_series(1, {{ steps | length }})) as step_order,
    unnest([{{ steps | join('_mw, ') }}_mw]) as change_mw
{%- endmacro %}


{# A simulated level with a row of hh_adjustments added. Block loads and transfers are full-sized at the peak only. #}
{% macro with_adjustments(demand_mw, adjustments) -%}
    {{ demand_mw }} + {{ adjustments }}.industrial_loads_mw
    + ({{ adjustments }}.block_loads_mw + {{ adjustments }}.transfers_mw) * (
        1 - (1 - {{ adjustments }}.share_at_minimum) * coalesce(least(greatest(
            ({{ adjustments }}.usual_max_mw - {{ demand_mw }})
            / nullif({{ adjustments }}.usual_max_mw - {{ adjustments }}.usual_min_mw, 0), 0
        ), 1), 0)
    )
{%- endmacro %}


{# The clock time at which a half-hour of the day, counted from 0, ends. #}
{% macro clock_time(half_hour) -%}
    format('{:02d}:{:02d}', ({{ half_hour }} + 1) // 2, ({{ half_hour }} + 1) % 2 * 30)
{%- endmacro %}


{% macro calibrated_steps() -%}
    {{ return([
        'normalised_start', 'half_hourly_median', 'chosen_start', 'peak_bias', 'network_trend', 'own_trend',
        'chosen_growth', 'block_loads', 'transfers', 'energy_efficiency', 'rooftop_pv', 'industrial_loads',
        'electrification', 'scenario', 'uncertainty'
    ]) }}
{%- endmacro %}


{# The band of a sum, as an aggregate of its members': the `shared` share of their variance adds up in full. #}
{% macro combined_band(band_mw, shared) -%}
    sign(sum({{ band_mw }})) * sqrt(
        coalesce(max({{ shared }}), 1) * pow(sum({{ band_mw }}), 2)
        + (1 - coalesce(max({{ shared }}), 1)) * sum(pow({{ band_mw }}, 2))
    )
{%- endmacro %}


{# The standard normal score of a POE of a maximum, near enough: the logistic curve that meets it at POE10. #}
{% macro poe_score(poe) -%}
    ln((100 - {{ poe }}) / {{ poe }}) / 1.715
{%- endmacro %}
