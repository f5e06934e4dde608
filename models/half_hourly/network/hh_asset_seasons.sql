-- The future seasons in which each asset is in service.
select
    asset_id,
    assets.role,
    seasons.*
from {{ ref('assets') }} as assets
inner join {{ ref('hh_forecast_seasons') }} as seasons using (region_id)
anti join {{ ref('retirements') }} using (asset_id)
where assets.role != 'mesh_member'
    and seasons.middle_on between coalesce(assets.commissioned_on, date '0001-01-01')
    and coalesce(assets.retired_on, date '9999-01-01')
