-- Screened demand with embedded generation and rooftop PV added back and industrial loads taken out
-- (AEMO 2016 §2.2.1). A gap in any part leaves the sum unknown. This is what detection examines.
with demand as (
    select
        asset_id,
        interval_end,
        recorded_mw,
        screened_mw
    from {{ ref('screened_demand') }}
    union all
    select
        asset_id,
        interval_end,
        recorded_mw,
        screened_mw
    from {{ ref('summed_demand') }}
),

embedded as (
    select
        lineage.ancestor_id as asset_id,
        meters.interval_end,
        sum(meters.power_mw) filter (meters.meter_kind = 'generator') as generation_mw,
        sum(meters.power_mw) filter (meters.meter_kind = 'industrial_load') as industrial_mw,
        count(meters.power_mw) < count(*) as has_gap
    from {{ ref('embedded_meters') }} as meters
    inner join {{ ref('asset_lineage') }} as lineage using (asset_id)
    group by all
),

assets as (
    select
        asset_id,
        assets.region_id,
        pv_sources.pv_source_id
    from {{ ref('assets') }} as assets
    left join {{ ref('pv_sources') }} as pv_sources using (asset_id)
),

parts as (
    select
        asset_id,
        interval_end,
        half_hours.local_date,
        half_hours.half_hour,
        demand.recorded_mw,
        demand.screened_mw,
        coalesce(embedded.generation_mw, 0) as generation_mw,
        coalesce(embedded.industrial_mw, 0) as industrial_mw,
        coalesce(round(capacity.capacity_mw * traces.output_per_unit, 6), 0) as pv_mw,
        embedded.has_gap
    from demand
    inner join assets using (asset_id)
    inner join {{ ref('half_hours') }} as half_hours using (region_id, interval_end)
    left join embedded using (asset_id, interval_end)
    left join {{ ref('pv_capacity') }} as capacity using (asset_id, month)
    left join {{ ref('pv_traces') }} as traces using (pv_source_id, interval_end)
)

select
    * exclude (has_gap),
    case
        when has_gap is not true then round(screened_mw + generation_mw + pv_mw - industrial_mw, 6)
    end as underlying_mw
from parts
