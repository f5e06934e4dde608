with days as (
    select
        *,
        unnest(['max', 'min']) as extreme,
        unnest([1, -1]) as direction,
        unnest([recorded_max_mw, recorded_min_mw]) as recorded_mw,
        unnest([cleaned_max_mw, cleaned_min_mw]) as cleaned_mw
    from {{ ref('daily_demand') }}
    where season is not null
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
        first(local_date order by round(direction * cleaned_mw, 6) desc nulls last, local_date asc) as local_date,
        sum(cleaned_half_hours) as half_hours
    from days
    group by asset_id, region_id, season, season_year, extreme, direction
),

moments as (
    select
        asset_id,
        seasons.season,
        seasons.season_year,
        seasons.extreme,
        min(demand.interval_end) as interval_end
    from seasons
    inner join {{ ref('underlying_demand') }} as demand using (asset_id, local_date)
    where abs(demand.cleaned_mw - seasons.cleaned_mw) < 1e-6
    group by all
)

select
    asset_id,
    season,
    season_year::integer as season_year,
    extreme,
    round(seasons.recorded_mw, 6) as recorded_mw,
    round(seasons.cleaned_mw, 6) as cleaned_mw,
    moments.interval_end,
    round(least(seasons.half_hours / (48 * dates.days), 1), 4) as coverage
from seasons
inner join {{ ref('season_dates') }} as dates using (region_id, season, season_year)
left join moments using (asset_id, season, season_year, extreme)
order by all
