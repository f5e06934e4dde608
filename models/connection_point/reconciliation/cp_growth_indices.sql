-- Growth of the system forecast and of the assets' sum, from their first shared year (AEMO 2016 Table 8).
with regional as (
    select * from {{ ref('cp_regional_forecast') }}
),

seasons as (
    select * from {{ ref('cp_forecast_seasons') }}
)

select
    region_id,
    scenario,
    season,
    season_year,
    poe,
    seasons.years_ahead,
    regional.regional_mw / first(regional.regional_mw) over by_year as regional_index,
    regional.non_coincident_mw / first(regional.non_coincident_mw) over by_year as aggregate_index
from regional
inner join seasons using (region_id, season, season_year)
window by_year as (partition by region_id, scenario, season, poe order by season_year)
