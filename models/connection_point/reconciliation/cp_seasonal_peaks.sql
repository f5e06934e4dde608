-- Each asset's own peak and its demand at the system's, both on the forecast's footing: after rooftop PV, without
-- industrial loads or embedded generation. Unusual days, such as switching, do not set its peak.
with own_peaks as (
    select
        asset_id,
        daily.region_id,
        season,
        season_year,
        max(daily.net_max_mw) filter (screened.exclusion is distinct from 'unusual') as own_peak_mw
    from {{ ref('daily_demand') }} as daily
    left join {{ ref('cp_screened_days') }} as screened using (asset_id, season, season_year, local_date)
    semi join {{ ref('cp_weather_models') }} using (asset_id, season, season_year)
    group by all
)

select
    asset_id,
    season,
    season_year,
    demand.underlying_mw - demand.pv_mw as demand_at_system_peak_mw,
    greatest(own_peaks.own_peak_mw, demand_at_system_peak_mw) as peak_demand_mw
from own_peaks
inner join {{ ref('cp_system_peaks') }} using (region_id, season, season_year)
inner join {{ ref('underlying_demand') }} as demand using (asset_id, interval_end)
where demand.underlying_mw is not null and peak_demand_mw > 0
