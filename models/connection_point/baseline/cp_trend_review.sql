-- The review of AEMO 2016 §2.5.2, as flags on each trend. The tests of §2.4.3 say which trend is preferred.
with trends as (
    select * from {{ ref('cp_trends') }}
),

starts as (
    select * from {{ ref('cp_starting_points') }}
),

history as (
    select * from {{ ref('cp_trend_history') }}
),

paths as (
    select
        trends.*,
        starts.start_mw,
        -- POE levels rise as demand falls
        trends.demand_mw > lag(trends.demand_mw) over (
            partition by asset_id, season, trends.trend, trends.season_year order by poe
        ) + 1e-6 as crosses,
        -- a fall is measured against the start, or a straight line would seem to fall ever faster
        (trends.demand_mw - lag(trends.demand_mw) over by_year)
        / nullif(greatest(lag(trends.demand_mw) over by_year, first(trends.demand_mw) over by_year), 0) as growth
    from trends
    inner join starts using (asset_id, season, poe)
    where trends.season_year >= starts.start_year
    window by_year as (partition by asset_id, season, trends.trend, poe order by trends.season_year)
),

outlooks as (
    select
        asset_id,
        season,
        trend,
        least(min(j_test_p), min(outlier_test_p)) < {{ setting('trend.significance') }} as is_line_rejected,
        coalesce(bool_or(crosses), false) as has_crossing_poes,
        min(supported_growth) as supported_growth,
        max(start_mw) filter (poe = 50) as last_normalised_mw,
        arg_min(demand_mw, season_year) filter (poe = 50) as first_mw,
        arg_max(demand_mw, season_year) filter (poe = 50) as last_mw,
        min(demand_mw) filter (poe = 50) as lowest_mw,
        max(growth) filter (poe = 50) as fastest_rise,
        min(growth) filter (poe = 50) as fastest_fall
    from paths
    group by all
),

recent_years as (
    select
        *,
        demand_mw / nullif(lag(demand_mw) over (partition by asset_id, season order by season_year), 0) - 1 as change
    from history
    where poe = 50
    qualify row_number() over (partition by asset_id, season order by season_year desc)
        <= {{ setting('trend.turn_years') }}
),

recent_moves as (
    select
        asset_id,
        season,
        regr_slope(demand_mw, season_year) / nullif(abs(avg(demand_mw)), 0) as growth,
        regr_r2(demand_mw, season_year) >= 0.5 as is_steady,
        min(change) as least_change,
        max(change) as greatest_change
    from recent_years
    group by all
),

-- A path may move faster than max_growth if each of the latest years moved half as fast, or if the history supports
-- two thirds of its rise. A rising cubic compounds, so the history must support all of its pace. A decline has no
-- such support, as fast declines mostly level off.
limits as (
    select
        asset_id,
        season,
        outlooks.trend,
        greatest(
            {{ setting('trend.max_growth') }},
            if(outlooks.trend = 'cubic', 1, 1.5) * outlooks.supported_growth,
            2 * recent.least_change
        ) as rise_limit,
        least(-{{ setting('trend.max_growth') }}, 2 * recent.greatest_change) as fall_limit,
        greatest(outlooks.first_mw, 0) / 2 as floor_mw
    from outlooks
    inner join recent_moves as recent using (asset_id, season)
)

select
    asset_id,
    season,
    trend,
    outlooks.is_line_rejected = (trend = 'cubic') as is_preferred,
    outlooks.has_crossing_poes,
    -- the latest years move steadily against the trend, by more than half a per cent a year
    coalesce(recent.is_steady and recent.growth * sign(outlooks.last_mw - outlooks.first_mw) < -0.005, false)
        as has_recent_turn,
    outlooks.lowest_mw <= limits.floor_mw
    or outlooks.fastest_rise > limits.rise_limit
    or outlooks.fastest_fall < limits.fall_limit
    or abs(outlooks.first_mw - outlooks.last_normalised_mw)
    > {{ setting('trend.max_jump') }} * outlooks.last_normalised_mw as is_implausible
from outlooks
inner join recent_moves as recent using (asset_id, season)
inner join limits using (asset_id, season, trend)
