-- Each past season's recorded and cleaned extremes.
with days as (
    select
        daily.* exclude (season, season_year),
        dates.season,
        dates.season_year,
        unnest(['max', 'min']) as extreme,
        unnest([1, -1]) as direction,
        unnest([recorded_max_mw, recorded_min_mw]) as recorded_mw,
        unnest([cleaned_max_mw, cleaned_min_mw]) as cleaned_mw,
        unnest([cleaned_max_at, cleaned_min_at]) as cleaned_at
    from {{ ref('daily_demand') }} as daily
    asof inner join {{ ref('four_seasons') }} as dates
        on daily.region_id = dates.region_id and daily.local_date >= dates.starts_on
),

seasons as (
    select
        asset_id,
        region_id,
        season,
        season_year,
        extreme,
        direction * max(direction * recorded_mw) as recorded_mw,
        direction * max(direction * cleaned_mw) as cleaned_mw,
        first(cleaned_at order by round(direction * cleaned_mw, 6) desc nulls last, local_date asc) as interval_end,
        sum(cleaned_half_hours) as half_hours
    from days
    group by asset_id, region_id, season, season_year, extreme, direction
)

select
    asset_id,
    season,
    season_year::integer as season_year,
    extreme,
    round(seasons.recorded_mw, 6) as recorded_mw,
    round(seasons.cleaned_mw, 6) as cleaned_mw,
    seasons.interval_end,
    round(least(seasons.half_hours / (48 * dates.days), 1), 4) as coverage
from seasons
inner join {{ ref('four_seasons') }} as dates using (region_id, season, season_year)
