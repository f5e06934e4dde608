-- Share of its own peak that an asset draws when the system peaks (AEMO 2016 §2.7.1).
-- An asset that has not yet seen a system peak takes its region's median.
with cp_seasonal_peaks as (
    select * from {{ ref('cp_seasonal_peaks') }}
),

assets as (
    select * from {{ ref('cp_assets') }}
),

recent_seasons as (
    select *
    from cp_seasonal_peaks
    qualify row_number() over (partition by asset_id, season order by season_year desc)
        <= {{ setting('connection_point.diversity_years') }}
),

measured as (
    select
        asset_id,
        season,
        avg(demand_at_system_peak_mw / peak_demand_mw) as diversity_factor,
        count(*) as years
    from recent_seasons
    group by all
)

select
    asset_id,
    season,
    coalesce(
        measured.diversity_factor, median(measured.diversity_factor) over (partition by assets.region_id, season), 1
    ) as diversity_factor,
    coalesce(measured.years, 0) as years
from assets
left join measured using (asset_id, season)
