-- Each headline peak with the parts that a decision can move: its start, and its growth from there.
with peaks as (
    select * from {{ ref('headline_peaks') }}
),

cal_forecast as (
    select * from {{ ref('cal_forecast') }}
),

cp_own_loads as (
    select * from {{ ref('cp_own_loads') }}
),

steps as (
    select
        asset_id,
        season,
        season_year,
        unnest(steps) as step,
        unnest(changes_mw) as change_mw
    from cal_forecast
    where scenario = 'central' and extreme = 'max' and basis = 'non_coincident' and poe = 50
),

parts as (
    select
        asset_id,
        season,
        season_year,
        'calibrated' as method,
        round(sum(change_mw) filter (step in ('normalised_start', 'chosen_start', 'peak_bias')), 6) as start_mw,
        round(
            sum(change_mw) filter (
                step in ('network_trend', 'own_trend', 'chosen_growth', 'customers', 'annual_drivers')
            ), 6
        ) as growth_mw,
        0 as trend_offset_mw
    from steps
    group by all
    union all
    select
        asset_id,
        season,
        season_year,
        'connection_point' as method,
        start_mw + trend_offset_mw as start_mw,
        growth_mw,
        trend_offset_mw
    from cp_own_loads
    where scenario = 'central' and poe = 50
)

select
    peaks.*,
    row_number() over (partition by asset_id, season order by season_year) as seasons_ahead,
    coalesce(parts.start_mw, peaks.demand_mw) as start_mw,
    coalesce(parts.growth_mw, 0) as growth_mw,
    coalesce(parts.trend_offset_mw, 0) as trend_offset_mw
from peaks
left join parts using (asset_id, method, season, season_year)
