-- Each rating of each season, from when it starts until the next replaces it. Of two that start together, the season's
-- own wins. Autumn and spring take summer's, the cautious choice, until they have another.
with ratings as (
    select * from {{ ref('stg_ratings') }}
),

candidates as (
    select
        given.asset_id,
        given.rating,
        seasons.season,
        given.starts_on,
        given.rating_mva,
        case when given.season = seasons.season then 1 when given.season is null then 2 else 3 end as preference
    from ratings as given
    inner join (select unnest(['summer', 'autumn', 'winter', 'spring']) as season) as seasons
        on coalesce(given.season, seasons.season) = seasons.season
            or (given.season = 'summer' and seasons.season in ('autumn', 'spring'))
    where given.rating_mva is not null
    qualify preference < 3 or min(preference) over (
            partition by given.asset_id, given.rating, seasons.season order by given.starts_on
        ) = 3
),

chosen as (
    select * exclude (preference)
    from candidates
    qualify preference = min(preference) over (partition by asset_id, rating, season, starts_on)
)

select
    *,
    lead(starts_on, 1, date '9999-01-01') over (partition by asset_id, rating, season order by starts_on) - 1 as ends_on
from chosen
