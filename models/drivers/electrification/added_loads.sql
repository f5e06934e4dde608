-- Each load of added_load_kinds, beyond what history holds, by season, kind of day and half-hour.
{% set loads = {'electric_vehicles': 'ev_loads', 'gas_electrification': 'gas_loads', 'batteries': 'battery_loads'} %}
{{ config(materialized='view') }}

{% for load, model in loads.items() %}
    select
        * replace (round(load_mw, 6) as load_mw),
        '{{ load }}' as load
    from {{ published_ref(model) }}
    {{ 'union all' if not loop.last }}
{% endfor %}
