-- Where the assets are the whole system, they and the load that has left them add up to its forecast.
select
    region_id,
    scenario,
    season,
    season_year,
    poe
from {{ ref('cp_reconciled') }} as reconciled
inner join {{ ref('cp_scaling_factors') }} as scaling using (region_id, scenario, season, season_year, poe)
where reconciled.is_connection_point and reconciled.basis = 'coincident'
    and scaling.is_whole_system and not scaling.is_inherited
group by all
having abs(
        (sum(reconciled.reconciled_mw) + max(scaling.unplaced_mw * scaling.scaling_factor))
        / max(scaling.regional_mw) - 1
    ) > 1e-9
