-- The weather that each asset is fitted to: the forecaster's station, else the nearest of those with the longest
-- records through the day. With no distances to go by, it is the mean of those, under the name 'mean'.
with hh_observations as (
    select * from {{ ref('hh_observations') }}
),

data_span as (
    select * from {{ ref('data_span') }}
),

station_distances as (
    select * from {{ ref('station_distances') }}
),

asset_options as (
    select * from {{ ref('asset_options') }}
),

assets as (
    select * from {{ ref('assets') }}
),

region_records as (
    select * from {{ ref('region_records') }}
),

records as (
    select
        station_id,
        count(distinct interval_end::date) as days
    from hh_observations
    where temperature_c is not null and interval_end::date <= (select last_day from data_span)
    group by station_id
    having days >= 60
),

-- A longer record is no reason to take another district's weather.
near as (
    select *
    from station_distances
    inner join records using (station_id)
    where station_distances.is_on_its_clock
    qualify coalesce(distance_km <= min(distance_km) over (partition by asset_id) + 50, true)
),

longest as (
    select * from near
    qualify days >= 0.85 * max(days) over (partition by asset_id)
),

nearest as (
    select
        asset_id,
        case
            when count(distance_km) = 0 and count(*) > 1 then 'mean'
            else first(station_id order by distance_km nulls last, station_id)
        end as station_id,
        list(station_id order by station_id) as candidates
    from longest
    group by asset_id
),

fixed as (
    select
        asset_id,
        arg_min(fixed_station_id, season) as station_id
    from asset_options
    where fixed_station_id in (select station_id from records)
        and (asset_id, fixed_station_id) in (select (asset_id, station_id) from station_distances where is_on_its_clock)
    group by all
)

select
    asset_id,
    assets.region_id,
    coalesce(fixed.station_id, nearest.station_id) as station_id,
    case
        when fixed.station_id is null and nearest.station_id = 'mean' then nearest.candidates
        else [coalesce(fixed.station_id, nearest.station_id)]
    end as source_ids
from nearest
inner join assets using (asset_id)
semi join region_records using (region_id)
left join fixed using (asset_id)
