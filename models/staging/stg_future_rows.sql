-- Every supplied row about the future, in one shape. subject is what else the row is for, such as a customer class.
{% set kinds = {
    'load_changes': 'asset_id, scenario, season, starts_on as dated_on, description as subject',
    'industrial_forecast': 'asset_id, scenario, season, season_year as year, load_id as subject',
    'system_forecast': 'region_id, scenario, season, season_year as year, poe',
    'energy_efficiency': 'region_id, scenario, season, season_year as year, customer_class as subject',
    'pv_forecast': 'region_id, scenario, month as dated_on',
    'population': 'asset_id, scenario, year',
    'dwellings': 'scenario, year, area_id as subject',
    'area_shares': 'asset_id, area_id as subject',
    'customer_adjustments': 'asset_id, scenario, month as dated_on, customer_class as subject',
    'annual_drivers': 'asset_id, scenario, year, driver_id as subject',
    'electric_vehicles': 'asset_id, month as dated_on, customer_class as subject',
    'ev_outlook': 'region_id, scenario, year, customer_class as subject',
    'ev_charging_shares': 'scenario, year, customer_class as subject, profile_id',
    'ev_profiles': 'season, profile_id as subject',
    'gas_connections': 'asset_id',
    'gas_outlook': 'region_id, scenario, year',
    'gas_impact': 'season',
    'batteries': 'asset_id, scenario, month as dated_on',
    'battery_profile': 'season'
} %}

with supplied as (
    {%- for kind, columns in kinds.items() %}
        select
            '{{ kind }}' as input_kind,
            source_file,
            source_row,
            {{ columns }} -- noqa: LT05
        from {{ source('inputs', kind) }}
        {{ 'union all by name' if not loop.last }}
    {%- endfor %}
)

select
    * exclude (scenario, year, subject),
    coalesce(scenario, 'central') as scenario,
    coalesce(year, year(dated_on)) as year,
    case
        when input_kind in ('electric_vehicles', 'ev_outlook', 'ev_charging_shares') and subject is null
            then 'residential'
        else subject
    end as subject
from supplied
