-- Each asset's own peak and its demand at the system's, both on the forecast's footing: after rooftop PV, without
-- industrial loads or embedded generation. Unusual days, such as switching, do not set its peak.
with daily as (
    select * from {{ ref('daily_demand') }}
),

screened as (
    select * from {{ ref('cp_screened_days') }}
),

cp_weather_models as (
    select * from {{ ref('cp_weather_models') }}
),

cp_system_peaks as (
    select * from {{ ref('cp_system_peaks') }}
),

underlying_demand as (
    select * from {{ ref('underlying_demand') }}
),

-- These few half-hours are picked out first, or every asset's whole history would be joined to its seasons.
demand as materialized (
    select * from underlying_demand
    where interval_end in (select interval_end from cp_system_peaks)
),

own_peaks as (
    select
        asset_id,
        daily.region_id,
        season,
        season_year,
        max(daily.net_max_mw) filter (screened.exclusion is distinct from 'unusual') as own_peak_mw
    from daily
    left join screened using (asset_id, season, season_year, local_date)
    semi join cp_weather_models using (asset_id, season, season_year)
    group by all
)

select
    asset_id,
    season,
    season_year,
    demand.underlying_mw - demand.pv_mw as demand_at_system_peak_mw,
    greatest(own_peaks.own_peak_mw, demand_at_system_peak_mw) as peak_demand_mw
from own_peaks
inner join cp_system_peaks using (region_id, season, season_year)
inner join demand using (asset_id, interval_end)
where demand.underlying_mw is not null and peak_demand_mw > 0
