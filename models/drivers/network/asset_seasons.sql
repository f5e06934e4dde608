-- Each asset's future seasons. One that will retire keeps its rows, as the load that it hands over goes on.
with assets as (
    select * from {{ ref('forecast_assets') }}
),

seasons as (
    select * from {{ ref('forecast_seasons') }}
)

select
    assets.asset_id,
    assets.role,
    seasons.*,
    seasons.ends_on >= coalesce(assets.commissioned_on, seasons.ends_on)
    and seasons.middle_on <= coalesce(assets.retired_on, seasons.middle_on) as is_in_service
from assets
inner join seasons using (region_id)
where assets.role != 'mesh_member' and not assets.is_retired
