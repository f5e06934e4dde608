-- No transfer or loss takes more load than an asset has.
select
    asset_id,
    scenario,
    season,
    season_year,
    poe
from {{ ref('cp_unreconciled') }} as unreconciled
semi join {{ ref('forecast_members') }} as members
    on unreconciled.asset_id = members.asset_id and members.asset_id = members.member_id
where basis = 'non_coincident' and is_in_service and own_mw >= 0 and fixed_mw >= 0
    and demand_mw + industrial_loads_mw < -1e-6
    and asset_id not in (select parent_id from {{ ref('assets') }} where parent_id is not null)
    and asset_id not in (select asset_id from {{ ref('season_changes') }} where direction > 0)
