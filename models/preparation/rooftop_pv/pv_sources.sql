-- Where each asset's PV output comes from: the nearest supplied trace above it, and the nearest station with sun.
with all_assets as (
    select * from {{ ref('assets') }}
),

pv_capacity as (
    select * from {{ ref('pv_capacity') }}
),

supplied_pv_traces as (
    select * from {{ ref('supplied_pv_traces') }}
),

asset_lineage as (
    select * from {{ ref('asset_lineage') }}
),

solar_observations as (
    select * from {{ ref('solar_observations') }}
),

observed_weather_days as (
    select * from {{ ref('observed_weather_days') }}
),

station_distances as (
    select * from {{ ref('station_distances') }}
),

assets as (
    select
        asset_id,
        region_id
    from all_assets
    where asset_id in (select asset_id from pv_capacity where capacity_mw > 0)
),

trace_ids as (
    select distinct trace_id from supplied_pv_traces
),

supplied as (
    select
        asset_id,
        arg_min(ancestor_id, depth) as trace_id
    from asset_lineage
    where ancestor_id in (select trace_id from trace_ids)
    group by all
),

sunlit_stations as (
    select station_id from solar_observations
    union distinct
    select station_id from observed_weather_days
    where solar_exposure_mj_m2 is not null
),

nearest as (
    select
        asset_id,
        first(station_id order by distance_km nulls last, station_id) as station_id
    from station_distances
    where is_on_its_clock and station_id in (select station_id from sunlit_stations)
    group by all
),

chosen as (
    select
        assets.*,
        coalesce(
            supplied.trace_id,
            (select min(trace_id) from trace_ids where trace_id in ('', 'region ' || assets.region_id))
        ) as trace_id,
        nearest.station_id
    from assets
    left join supplied using (asset_id)
    left join nearest using (asset_id)
)

select
    *,
    dense_rank() over (order by region_id, trace_id, station_id) as pv_source_id
from chosen
where trace_id is not null or station_id is not null
