-- The methods that used each supplied row about the future, or the reason that none did.
-- The calibrated method takes from a system forecast only how a scenario differs from central.
{% set reasons = {
    'load_changes': 'It is in force in no season that is forecast for its asset.',
    'industrial_forecast': 'Its asset is not forecast in that season or any later one.',
    'system_forecast': 'Its region is not forecast at that POE in that season, or connection_point.system_asset replaces it.',
    'energy_efficiency': 'Its region is not forecast in that season or any later one.',
    'pv_forecast': 'No asset in its region has both PV capacity and PV output, or the outlook shows no growth from today.',
    'population': 'No forecast follows this population: each has a trend or dwellings, or it has only one year.',
    'dwellings': 'Its area has only one year, or area_shares gives none of it to a simulated asset.',
    'area_shares': 'Its area has no dwellings in two years, or its asset is not simulated.',
    'customer_adjustments': 'It is for a month that history already has, or one beyond the forecast.',
    'annual_drivers': 'No asset has six years of demand over which this driver varies.',
    'electric_vehicles': 'A later count replaces it, or its class lacks customers, ev_outlook, shares or profiles.',
    'ev_outlook': 'No asset in its region has customers of its class, or the class lacks charging shares or profiles.',
    'ev_charging_shares': 'Its class lacks customers, ev_outlook or ev_profiles.',
    'ev_profiles': 'No class with vehicles charges in this way.',
    'gas_connections': 'Its asset is not simulated, or there is no gas_outlook, or no gas_impact or gas_study.',
    'gas_outlook': 'Its region lacks gas_connections, or gas_impact or gas_study, or the outlook has only one year.',
    'gas_impact': 'There are no gas_connections at a simulated asset, or there is no gas_outlook.',
    'batteries': 'Its asset is not simulated, or there is no battery_profile.',
    'battery_profile': 'There are no batteries at a simulated asset.'
} %}

with future_rows as (
    select * from {{ ref('stg_future_rows') }}
),

reach as (
    select * from {{ ref('outlook_reach') }}
),

assets as (
    select * from {{ ref('assets') }}
),

plans as (
    select * from {{ ref('plan_usage') }}
),

region_records as (
    select * from {{ ref('region_records') }}
),

forecast_assets as (
    select * from {{ ref('forecast_assets') }}
),

supplied as (
    select
        *,
        row_number() over (order by input_kind, source_file, source_row) as row_id,
        bool_or(scenario != 'central') over (partition by input_kind, region_id) as has_scenarios
    from future_rows
),

reached as (
    select
        supplied.row_id,
        list(distinct reach.method) as methods
    from supplied
    inner join reach
        on supplied.input_kind = reach.input_kind
            and coalesce(supplied.asset_id, '') = coalesce(reach.asset_id, supplied.asset_id, '')
            {%- for key in ('region_id', 'scenario', 'season', 'subject', 'poe') %}
                and coalesce(supplied.{{ key }} = reach.{{ key }}, true)
            {%- endfor %}
            and coalesce(supplied.year >= reach.first_year, true) and coalesce(supplied.year <= reach.last_year, true)
            and coalesce(supplied.dated_on >= reach.first_day, true)
    where supplied.asset_id is null or supplied.asset_id in (select asset_id from assets)
    group by all
),

used as (
    select
        supplied.*,
        plans.note,
        supplied.input_kind = 'load_changes' and plans.source_row is null as is_unannounced,
        list_filter(
            coalesce(plans.methods, reached.methods, []),
            lambda method: method != 'calibrated' or supplied.input_kind != 'system_forecast' or supplied.has_scenarios
        ) as handled_by,
        list_filter(
            list_sort(handled_by), lambda method: len(settings.methods) = 0 or list_contains(settings.methods, method)
        ) as methods
    from supplied
    cross join (select {{ setting('methods') }} as methods) as settings
    left join reached using (row_id)
    left join plans
        on supplied.input_kind = 'load_changes'
            and supplied.source_file = plans.source_file and supplied.source_row = plans.source_row
)

select
    row_id,
    input_kind,
    source_file,
    source_row,
    asset_id,
    scenario,
    methods,
    case
        when len(methods) > 0 then note
        when len(handled_by) > 0 then 'The run leaves out the method that uses it.'
        when is_unannounced then 'It was not yet known on the as-of date.'
        when asset_id not in (select asset_id from assets) then 'No asset has that name.'
        when region_id not in (select region_id from region_records) then 'Its region has no demand.'
        when asset_id in (select asset_id from forecast_assets where is_retired) then 'Its asset is retired.'
        when input_kind not in (
                'load_changes', 'industrial_forecast', 'system_forecast', 'energy_efficiency', 'pv_forecast',
                'population'
            ) and not exists (select 1 from reach where method != 'connection_point')
            then 'Only the calibrated and half-hourly methods use it, and neither ran.'
        {%- for kind, reason in reasons.items() %}
            when input_kind = '{{ kind }}' then '{{ reason }}'
        {%- endfor %}
    end as note
from used
