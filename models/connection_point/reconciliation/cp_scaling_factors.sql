-- The one factor that makes a region's coincident forecasts add up to its system forecast (AEMO 2016 Table 6).
-- Assets that are only part of the system take only its growth: the factor then starts at 1.
with cp_regional_forecast as (
    select * from {{ ref('cp_regional_forecast') }}
)

select
    *,
    regional_mw / coincident_mw / if(
        is_whole_system,
        1,
        first(regional_mw / coincident_mw) over (partition by region_id, scenario, season, poe order by season_year)
    ) as scaling_factor
from cp_regional_forecast
