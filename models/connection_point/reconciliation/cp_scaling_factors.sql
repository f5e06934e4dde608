-- The one factor that makes a region's coincident forecasts add up to its system forecast (AEMO 2016 Table 6).
-- A system forecast for a far larger or smaller area lends only its growth: the factor then starts at 1.
with totals as (
    select
        region_id,
        scenario,
        season,
        season_year,
        poe,
        sum(coincident_mw) as coincident_mw
    from {{ ref('cp_diversified') }}
    where is_connection_point
    group by all
    having sum(coincident_mw) > 0
),

ratios as (
    select
        *,
        regional_mw / coincident_mw as ratio,
        first(ratio) over (partition by region_id, scenario, season, poe order by season_year) as first_ratio
    from totals
    inner join {{ ref('cp_regional_forecast') }} using (region_id, scenario, season, season_year, poe)
)

select
    * exclude (ratio, first_ratio),
    bool_or(greatest(first_ratio, 1 / first_ratio) > {{ setting('connection_point.max_scaling') }})
        over (partition by region_id, scenario, season) as is_other_area,
    case when is_other_area then ratio / first_ratio else ratio end as scaling_factor
from ratios
