-- Each asset has a status in each method's seasons, and has rows in the forecast exactly when that status says so.
with forecast as (
    select distinct
        asset_id,
        method,
        season
    from {{ ref('demand_forecast') }}
),

cases as (
    select distinct
        method,
        season
    from {{ ref('asset_status') }}
)

select
    asset_id,
    method,
    season
from {{ ref('asset_register') }}
cross join cases
left join {{ ref('asset_status') }} as status using (asset_id, method, season)
left join forecast using (asset_id, method, season)
where (status.status = 'forecast') is distinct from (forecast.asset_id is not null)
