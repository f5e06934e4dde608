-- The seasons in which each asset is forecast: those in which any of its members is simulated. An asset with no history
-- is forecast in the seasons in which it has planned load.
with hh_extremes as (
    select * from {{ ref('hh_extremes') }}
),

season_changes as (
    select * from {{ ref('season_changes') }}
),

large_customer_loads as (
    select * from {{ ref('large_customer_loads') }}
),

hh_asset_seasons as (
    select * from {{ ref('hh_asset_seasons') }}
),

scenarios as (
    select * from {{ ref('scenarios') }}
),

members as (
    select * from {{ ref('forecast_members') }}
),

simulated as (
    select distinct
        asset_id,
        scenario,
        season,
        season_year
    from hh_extremes
),

planned as (
    select
        asset_id,
        scenario,
        season,
        season_year
    from season_changes
    where is_weighted and asset_id = member_id and direction > 0
    union distinct
    select
        asset_id,
        scenario,
        season,
        season_year
    from large_customer_loads
    where industrial_loads_mw > 0
),

points as (
    select
        asset_id as member_id,
        scenarios.scenario,
        season,
        season_year
    from hh_asset_seasons as seasons
    cross join scenarios
    left join simulated using (asset_id, scenario, season, season_year)
    left join planned using (asset_id, scenario, season, season_year)
    where if(seasons.role = 'no_history', planned.asset_id, simulated.asset_id) is not null
)

select distinct
    members.asset_id,
    points.scenario,
    points.season,
    points.season_year
from points
inner join members using (member_id)
semi join hh_asset_seasons using (asset_id, season, season_year)
