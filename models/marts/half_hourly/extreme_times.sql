with extreme_days as (
    select * from {{ ref('extreme_days') }}
),

assets as (
    select * from {{ ref('assets') }}
),

regions as (
    select * from {{ ref('stg_regions') }}
),

seasons as (
    select * from {{ ref('four_seasons') }}
),

times as (
    select
        *,
        make_date(season_year - (likely_month > month(seasons.ends_on))::integer, likely_month, 15)
        + to_minutes(30 * (likely_half_hour + 1)) as local_end
    from extreme_days
    inner join assets using (asset_id)
    inner join regions using (region_id)
    inner join seasons using (region_id, season, season_year)
    where poe = 50
)

select
    asset_id,
    scenario,
    season,
    season_year::integer as season_year,
    extreme,
    likely_month::integer as likely_month,
    {{ clock_time('likely_half_hour') }} as local_time,
    strftime({{ to_market_time('local_end', 'times') }}, '%H:%M') as market_time,
    round(within_hour_share, 4) as within_hour_share,
    round(working_day_share, 4) as working_day_share,
    method as simulation
from times
order by all
