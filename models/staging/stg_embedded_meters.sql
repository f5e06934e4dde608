-- Generators and industrial loads have one shape: a meter below an asset.
select
    'generator' as meter_kind,
    generator_id as meter_id,
    coalesce(readings.asset_id, generators.asset_id) as asset_id,
    interval_end,
    {{ within_limits('embedded_generation', 'generation_mw') }} as power_mw,
    minutes_read,
    has_zero_reading,
    source_file
from {{ source('inputs', 'embedded_generation') }} as readings
left join {{ ref('stg_generators') }} as generators using (generator_id)
where {{ has_ended('interval_end') }} and coalesce(readings.asset_id, generators.asset_id) is not null
union all
select
    'industrial_load' as meter_kind,
    load_id as meter_id,
    asset_id,
    interval_end,
    {{ within_limits('industrial_loads', 'demand_mw') }} as power_mw,
    minutes_read,
    has_zero_reading,
    source_file
from {{ source('inputs', 'industrial_loads') }}
where {{ has_ended('interval_end') }}
