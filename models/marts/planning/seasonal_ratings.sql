select * from {{ ref('season_ratings') }}
order by all
