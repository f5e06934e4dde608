-- Each asset has a status in both seasons, and has rows in the forecast exactly when that status says so.
with forecast as (
    select distinct
        asset_id,
        season
    from {{ ref('demand_forecast') }}
    where method = 'connection_point'
)

select
    asset_id,
    season
from {{ ref('asset_register') }}
cross join (select distinct season from {{ ref('seasons') }}) as seasons
left join (select * from {{ ref('asset_status') }} where method = 'connection_point') as status using (asset_id, season)
left join forecast using (asset_id, season)
where (status.status = 'forecast') is distinct from (forecast.asset_id is not null)
