-- The loads that are added to each simulated half-hour.
{% set loads = {
    'electric_vehicles': 'hh_ev_loads', 'gas_electrification': 'hh_gas_loads', 'batteries': 'hh_battery_loads'
} %}
{{ config(materialized='view') }}

{% for load, model in loads.items() %}
    select
        * replace (round(load_mw, 6) as load_mw),
        '{{ load }}' as load
    from {{ published_ref(model) }}
    {{ 'union all' if not loop.last }}
{% endfor %}
