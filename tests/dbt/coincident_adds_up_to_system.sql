select
    region_id,
    scenario,
    season,
    season_year,
    poe
from {{ ref('cp_reconciled') }} as reconciled
inner join {{ ref('cp_scaling_factors') }} as scaling using (region_id, scenario, season, season_year, poe)
where reconciled.is_connection_point and not scaling.is_other_area
group by all
having abs(sum(reconciled.coincident_mw) / max(scaling.regional_mw) - 1) > 1e-9
