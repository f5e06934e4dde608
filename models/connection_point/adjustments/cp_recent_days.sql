-- The whole days of each asset's latest seasons, ranked within their season by underlying demand.
with daily as (
    select * from {{ ref('daily_demand') }}
)

select
    daily.asset_id,
    season,
    season_year,
    daily.local_date,
    row_number() over (
        partition by daily.asset_id, season, season_year order by daily.underlying_max_mw desc, daily.local_date asc
    ) as demand_rank
from daily
where daily.underlying_max_mw is not null and daily.season is not null
qualify dense_rank() over (partition by daily.asset_id, season order by season_year desc)
    <= {{ setting('connection_point.profile_years') }}
