-- Central, and every scenario that an input names.
{% set inputs = [
    'stg_annual_drivers', 'stg_batteries', 'stg_customer_adjustments', 'stg_dwellings', 'stg_energy_efficiency',
    'stg_ev_charging_shares', 'stg_ev_outlook', 'stg_gas_outlook', 'stg_industrial_forecast', 'stg_load_changes',
    'stg_population', 'stg_pv_forecast', 'stg_system_forecast'
] %}

select 'central' as scenario
{%- for input in inputs %}
    union distinct
    select scenario from {{ ref(input) }}
{%- endfor %}
