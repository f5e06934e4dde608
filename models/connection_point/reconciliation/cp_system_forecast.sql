-- Each region's system forecast: the half-hourly forecast of the asset that the settings name, or else the input.
with forecast as (
    select * from {{ ref('hh_forecast') }}
),

assets as (
    select * from {{ ref('assets') }}
),

system_forecast as (
    select * from {{ ref('stg_system_forecast') }}
),

from_asset as (
    select
        assets.region_id,
        forecast.scenario,
        forecast.season,
        forecast.season_year,
        forecast.poe,
        forecast.demand_mw
    from forecast
    inner join assets using (asset_id)
    where asset_id = {{ setting('connection_point.system_asset') }}
        and forecast.extreme = 'max' and forecast.basis = 'non_coincident' and forecast.season in ('summer', 'winter')
),

supplied as (
    select
        *,
        scenario as given_for
    from system_forecast
    anti join from_asset using (region_id)
),

given as (
    {{ for_each_scenario('supplied', 'region_id, season', 'season_year') }}
),

central as (
    select * from supplied
    where scenario = 'central'
),

-- A POE that a scenario leaves out moves from central's by the same factor as the nearest that it gives.
completed as (
    select
        region_id,
        given.scenario,
        season,
        season_year,
        missing.poe,
        first(missing.demand_mw * given.demand_mw / central.demand_mw order by abs(missing.poe - given.poe), given.poe)
            as demand_mw
    from given
    inner join central using (region_id, season, season_year, poe)
    inner join central as missing using (region_id, season, season_year)
    group by all
)

select
    *,
    false as is_inherited
from from_asset
union all by name
select
    * exclude (given_for),
    scenario != given_for as is_inherited
from given
union all by name
select
    *,
    false as is_inherited
from completed
anti join given using (region_id, scenario, season, season_year, poe)
