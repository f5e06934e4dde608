-- What each peak would gain from another trend or start, or from a third party's forecast.
-- A trend can always be chosen. It is an open question only where the connection point method's review has flagged it.
-- That method's forecast could then be flat or linear, and the calibrated one could take what the review settled on.
with peaks as (
    select * from {{ ref('peak_parts') }}
),

choice_overrides as (
    select * from {{ ref('choice_overrides') }}
),

cp_choices as (
    select * from {{ ref('cp_choices') }}
),

paths as (
    select * from {{ ref('cp_growth_paths') }}
),

starts as (
    select * from {{ ref('cp_starting_points') }}
),

third_party_gaps as (
    select * from {{ ref('third_party_gaps') }}
),

flags as (
    select
        asset_id,
        string_agg(format('{} trend has {}', season, review_flags), ' and its ' order by season) as flagged,
        list(growth_basis) filter (review_flags is not null) as reviewed_trends
    from cp_choices
    anti join (select * from choice_overrides where choice = 'growth') as settled using (asset_id, season)
    where start_basis != 'planned'
    group by all
),

trends as (
    select
        asset_id,
        paths.growth_basis as trend,
        season,
        paths.season_year - starts.start_year as seasons_ahead,
        paths.added_mw / nullif(starts.start_mw, 0) as growth
    from paths
    inner join starts using (asset_id, season, poe)
    where paths.scenario = 'central' and poe = 50 and paths.growth_basis in ('linear', 'cubic', 'flat')
),

-- Autumn and spring take the mean of summer and winter, and later years go on in a line.
growths as (
    select
        peaks.asset_id,
        options.trend,
        peaks.season,
        peaks.season_year,
        avg(trends.growth) as growth
    from peaks
    inner join (select distinct asset_id, trend from trends) as options using (asset_id) -- noqa: LT09
    left join trends
        on peaks.asset_id = trends.asset_id and options.trend = trends.trend
            and peaks.seasons_ahead = trends.seasons_ahead
            and (peaks.season = trends.season or peaks.season in ('autumn', 'spring'))
    where peaks.method != 'half_hourly'
    group by all
),

gaps as (
    select
        asset_id,
        source,
        first(difference_share order by abs(difference_share) desc, difference_share asc) as difference_share
    from third_party_gaps
    semi join peaks using (asset_id, method)
    where abs(difference_share) > 0.1 and difference_share > -1
    group by all
)

select -- noqa: AM07
    asset_id,
    growths.trend || ' trend' as decision,
    season,
    season_year,
    'trend' as override,
    growths.trend as value,
    if(
        if(peaks.method = 'calibrated', list_contains(flags.reviewed_trends, growths.trend), growths.trend != 'cubic'),
        'Its ' || flags.flagged, null
    ) as situation,
    'a ' || growths.trend || ' trend' as remedy,
    peaks.start_mw * fill(growths.growth) over (partition by asset_id, growths.trend, season order by season_year)
    - peaks.growth_mw as effect_mw
from growths
inner join peaks using (asset_id, season, season_year)
inner join flags using (asset_id)
union all by name
select
    asset_id,
    season || ' start' as decision,
    season,
    season_year,
    format('Its {} forecast starts {:+.1f} MW from its last normalised year', season, trend_offset_mw) as situation,
    'starting from that year' as remedy,
    -trend_offset_mw as effect_mw
from peaks
anti join (select * from choice_overrides where choice = 'starting_point') as settled using (asset_id, season)
where trend_offset_mw != 0
union all by name
select
    asset_id,
    'forecast of ' || gaps.source as decision,
    peaks.season,
    peaks.season_year,
    format('It differs from {} by up to {:+.0f}%', gaps.source, 100 * gaps.difference_share) as situation,
    'following them' as remedy,
    peaks.demand_mw / (1 + gaps.difference_share) - peaks.demand_mw as effect_mw
from gaps
inner join peaks using (asset_id)
