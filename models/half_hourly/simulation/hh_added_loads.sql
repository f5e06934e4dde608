-- The loads that are added to each simulated half-hour.
{% set loads = {
    'electric_vehicles': 'ev_loads', 'gas_electrification': 'gas_loads', 'batteries': 'battery_loads'
} %}
{{ config(materialized='view') }}

{% for load, model in loads.items() %}
    select
        * replace (round(load_mw, 6) as load_mw),
        '{{ load }}' as load
    from {{ published_ref(model) }}
    semi join {{ published_ref('hh_forecast_seasons') }} using (season, season_year)
    {{ 'union all' if not loop.last }}
{% endfor %}
