-- noqa: disable=AM07
-- The series of each outlook that reach the connection point forecast, as outlook_reach describes them.
with forecast as (
    select * from {{ ref('cp_forecast') }}
),

assets as (
    select * from {{ ref('assets') }}
),

cp_scaling_factors as (
    select * from {{ ref('cp_scaling_factors') }}
),

efficiency_savings as (
    select * from {{ ref('efficiency_savings') }}
),

capacity as (
    select * from {{ ref('cp_pv_capacity') }}
),

cp_pv_profiles as (
    select * from {{ ref('cp_pv_profiles') }}
),

choices as (
    select * from {{ ref('cp_growth_choices') }}
),

populations as (
    select * from {{ ref('followed_populations') }}
),

connection_point as (
    select distinct
        asset_id,
        assets.region_id,
        forecast.season,
        forecast.season_year
    from forecast
    inner join assets using (asset_id)
)

select
    'industrial_forecast' as input_kind,
    asset_id,
    season,
    max(season_year) as last_year
from connection_point
group by all
union all by name
select distinct
    'system_forecast' as input_kind,
    region_id,
    season,
    season_year as first_year,
    season_year as last_year,
    poe
from cp_scaling_factors
where region_id not in (
        select region_id from assets
        where asset_id = {{ setting('connection_point.system_asset') }}
    )
union all by name
select
    'energy_efficiency' as input_kind,
    region_id,
    season,
    max(season_year) as last_year
from connection_point
semi join efficiency_savings using (asset_id, season)
group by all
union all by name
select distinct
    'pv_forecast' as input_kind,
    region_id,
    capacity.scenario
from capacity
inner join connection_point using (asset_id, season, season_year)
semi join cp_pv_profiles using (asset_id, season)
where capacity.is_outlook_used
union all by name
select distinct
    'population' as input_kind,
    populations.asset_id
from populations
inner join choices on populations.follower_id = choices.asset_id
where choices.growth_basis like 'population%'
