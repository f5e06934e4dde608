-- The past seasons that can be drawn: those with nearly all their weather.
with seasons as (
    select * from {{ ref('four_seasons') }}
),

months as (
    select * from {{ ref('hh_degree_days') }}
)

select
    region_id,
    seasons.season,
    seasons.season_year,
    seasons.starts_on,
    seasons.ends_on
from seasons
inner join months using (region_id)
where months.month between seasons.starts_on and seasons.ends_on
group by region_id, seasons.season, seasons.season_year, seasons.starts_on, seasons.ends_on, seasons.days
having sum(months.days) / count(distinct months.station_id) >= {{ setting('weather.min_completeness') }} * seasons.days
