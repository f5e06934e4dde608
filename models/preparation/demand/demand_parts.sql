-- Screened demand with embedded generation and rooftop PV added back and industrial loads taken out
-- (AEMO 2016 §2.2.1). A gap in any part leaves the sum unknown. This is what detection examines.
{{ config(materialized='scratch_table') }}

with screened_demand as (
    select * from {{ published_ref('screened_demand') }}
),

summed_demand as (
    select * from {{ published_ref('summed_demand') }}
),

meters as (
    select * from {{ published_ref('embedded_meters') }}
),

lineage as (
    select * from {{ published_ref('asset_lineage') }}
),

all_assets as (
    select * from {{ published_ref('assets') }}
),

pv_sources as (
    select * from {{ published_ref('pv_sources') }}
),

half_hours as (
    select * from {{ published_ref('half_hours') }}
),

capacity as (
    select * from {{ published_ref('pv_capacity') }}
),

traces as (
    select * from {{ published_ref('pv_traces') }}
),

demand as (
    select
        asset_id,
        interval_end,
        recorded_mw,
        screened_mw
    from screened_demand
    union all
    select
        asset_id,
        interval_end,
        recorded_mw,
        screened_mw
    from summed_demand
),

embedded as (
    select
        lineage.ancestor_id as asset_id,
        meters.interval_end,
        sum(meters.power_mw) filter (meters.meter_kind = 'generator') as generation_mw,
        sum(meters.power_mw) filter (meters.meter_kind = 'industrial_load') as industrial_mw,
        count(meters.power_mw) < count(*) as has_gap
    from meters
    inner join lineage using (asset_id)
    group by all
),

assets as (
    select
        asset_id,
        assets.region_id,
        pv_sources.pv_source_id
    from all_assets as assets
    left join pv_sources using (asset_id)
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
    inner join half_hours using (region_id, interval_end)
    left join embedded using (asset_id, interval_end)
    left join capacity using (asset_id, month)
    left join traces using (pv_source_id, interval_end)
)

select
    * exclude (has_gap),
    case
        when has_gap is not true then round(screened_mw + generation_mw + pv_mw - industrial_mw, 6)
    end as underlying_mw
from parts
