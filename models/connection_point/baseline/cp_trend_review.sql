-- The review of AEMO 2016 §2.5.2, as flags on each trend. The tests of §2.4.3 say which trend is preferred.
with paths as (
    select
        trends.*,
        starts.start_year,
        starts.start_mw,
        -- POE levels rise as demand falls
        trends.demand_mw > lag(trends.demand_mw) over (
            partition by asset_id, season, trends.trend, trends.season_year order by poe
        ) + 1e-6 as crosses,
        trends.demand_mw / nullif(lag(trends.demand_mw) over (
            partition by asset_id, season, trends.trend, poe order by trends.season_year
        ), 0) - 1 as growth
    from {{ ref('cp_trends') }} as trends
    inner join {{ ref('cp_starting_points') }} as starts using (asset_id, season, poe)
    where trends.season_year >= starts.start_year
),

outlooks as (
    select
        asset_id,
        season,
        trend,
        least(min(j_test_p), min(outlier_test_p)) < {{ setting('trend.significance') }} as is_line_rejected,
        coalesce(bool_or(crosses), false) as has_crossing_poes,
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
    from {{ ref('cp_trend_history') }}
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
)

select
    asset_id,
    season,
    outlooks.trend,
    outlooks.is_line_rejected = (outlooks.trend = 'cubic') as is_preferred,
    outlooks.has_crossing_poes,
    -- the latest years move steadily against the trend, by more than half a per cent a year
    coalesce(recent.is_steady and recent.growth * sign(outlooks.last_mw - outlooks.first_mw) < -0.005, false)
        as has_recent_turn,
    -- fast growth is plausible only if every one of the latest years grew at least half as fast
    outlooks.lowest_mw <= greatest(outlooks.first_mw / 2, 0)
    or outlooks.fastest_rise > greatest({{ setting('trend.max_growth') }}, 2 * recent.least_change)
    or outlooks.fastest_fall < least(-{{ setting('trend.max_growth') }}, 2 * recent.greatest_change)
    or abs(outlooks.first_mw - outlooks.last_normalised_mw)
    > {{ setting('trend.max_jump') }} * outlooks.last_normalised_mw as is_implausible
from outlooks
inner join recent_moves as recent using (asset_id, season)
