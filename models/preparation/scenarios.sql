-- Central, and every scenario that an input names.
{% set inputs = [
    'stg_energy_efficiency', 'stg_industrial_forecast', 'stg_load_changes',
    'stg_population', 'stg_pv_forecast', 'stg_system_forecast'
] %}

select 'central' as scenario
{%- for input in inputs %}
    union distinct
    select scenario from {{ ref(input) }}
{%- endfor %}
