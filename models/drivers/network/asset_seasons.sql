-- Each asset's future seasons. One that will retire keeps its rows, as the load that it hands over goes on.
select
    assets.asset_id,
    assets.role,
    seasons.*,
    seasons.ends_on >= coalesce(assets.commissioned_on, seasons.ends_on)
    and seasons.middle_on <= coalesce(assets.retired_on, seasons.middle_on) as is_in_service
from {{ ref('forecast_assets') }} as assets
inner join {{ ref('forecast_seasons') }} as seasons using (region_id)
where assets.role != 'mesh_member' and not assets.is_retired
