-- The review of AEMO 2016 §2.5.2, as flags on each trend. The tests of §2.4.3 say which trend is preferred.
with paths as (
    select
        trends.*,
        starts.start_year,
        starts.start_mw,
        -- POE levels rise as demand falls
        trends.demand_mw > lag(trends.demand_mw) over (
            partition by asset_id, season, trends.trend, trends.season_year order by poe
        ) + 1e-6 as crosses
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
        max(demand_mw) filter (poe = 50) as highest_mw,
        pow(1 + {{ setting('trend.max_growth') }}, max(season_year) - min(season_year)) as growth_limit
    from paths
    group by all
),

recent_years as (
    select *
    from {{ ref('cp_trend_history') }}
    where poe = 50
    qualify row_number() over (partition by asset_id, season order by season_year desc)
        <= {{ setting('trend.turn_years') }}
),

-- A turn counts when the latest years move steadily, and by more than half a per cent a year.
recent_moves as (
    select
        asset_id,
        season,
        regr_slope(demand_mw, season_year) as recent_mw_per_year
    from recent_years
    group by all
    having regr_r2(demand_mw, season_year) >= 0.5 and abs(recent_mw_per_year) > 0.005 * abs(avg(demand_mw))
)

select
    asset_id,
    season,
    outlooks.trend,
    outlooks.is_line_rejected = (outlooks.trend = 'cubic') as is_preferred,
    outlooks.has_crossing_poes,
    coalesce(recent_moves.recent_mw_per_year * (outlooks.last_mw - outlooks.first_mw) < 0, false) as has_recent_turn,
    outlooks.lowest_mw <= greatest(outlooks.first_mw / outlooks.growth_limit, 0)
    or outlooks.highest_mw > outlooks.first_mw * outlooks.growth_limit
    or abs(outlooks.first_mw - outlooks.last_normalised_mw) > {{ setting('trend.max_jump') }} * outlooks.last_normalised_mw
        as is_implausible
from outlooks
left join recent_moves using (asset_id, season)
