-- Where each forecast starts (AEMO 2016 §2.5.3): the last normalised year. An asset too new for one is scaled
-- from the others by its latest days; one that is only planned starts from nothing.
with cp_assets as (
    select * from {{ ref('cp_assets') }}
),

cp_trend_history as (
    select * from {{ ref('cp_trend_history') }}
),

daily_demand as not materialized (
    select * from {{ ref('daily_demand') }}
),

load_parcels as (
    select * from {{ ref('load_parcels') }}
),

industrial_forecast as (
    select * from {{ ref('stg_industrial_forecast') }}
),

assets as (
    select * from cp_assets
    where not is_retired and first_forecast_year is not null
),

normalised as (
    select
        asset_id,
        season,
        poe,
        max(season_year) as start_year,
        arg_max(demand_mw, season_year) as start_mw,
        count(*) as history_years
    from cp_trend_history
    group by all
),

newcomer_days as (
    select
        assets.*,
        daily.local_date,
        daily.underlying_max_mw
    from assets
    anti join normalised using (asset_id, season)
    inner join daily_demand as daily using (asset_id)
    where assets.role = 'own_history' and daily.underlying_max_mw is not null
    qualify row_number() over (partition by asset_id, assets.season order by daily.local_date desc) <= 56
),

scaled_peers as (
    select
        newcomer.asset_id,
        newcomer.season,
        normalised.poe,
        newcomer.first_forecast_year - 1 as start_year,
        normalised.start_mw * sum(newcomer.underlying_max_mw) / sum(peer.underlying_max_mw) as start_mw
    from newcomer_days as newcomer
    inner join daily_demand as peer using (region_id, local_date)
    inner join normalised on peer.asset_id = normalised.asset_id and newcomer.season = normalised.season
    where peer.underlying_max_mw > 0
    group by
        newcomer.asset_id,
        newcomer.season,
        newcomer.first_forecast_year,
        peer.asset_id,
        normalised.poe,
        normalised.start_mw
    having count(*) >= 14
),

planned as (
    select holder_id as asset_id from load_parcels
    union distinct
    select asset_id from industrial_forecast
)

select
    *,
    'normalised' as start_basis
from normalised
union all by name
select
    asset_id,
    season,
    poe,
    start_year,
    median(start_mw) as start_mw,
    0 as history_years,
    'scaled_from_peers' as start_basis
from scaled_peers
group by all
union all by name
select
    asset_id,
    season,
    unnest({{ setting('poe_levels') }}) as poe,
    first_forecast_year - 1 as start_year,
    0 as start_mw,
    0 as history_years,
    'planned' as start_basis
from assets
where role = 'no_history' and asset_id in (select asset_id from planned)
