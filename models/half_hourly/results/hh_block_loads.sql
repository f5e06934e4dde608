-- New loads count only where they exceed the growth that the model already has (AusNet 2025 §2.2.7): that of the
-- POE50 maximum since today. Closures count in full.
with peaks as (
    select * from {{ ref('hh_extremes') }}
    where extreme = 'max' and basis = 'non_coincident' and poe = 50
),

growth as (
    select
        asset_id,
        scenario,
        season,
        peaks.season_year,
        peaks.simulated_mw - today.simulated_mw as growth_mw
    from peaks
    inner join (select * from peaks where season_year is null) as today using (asset_id, scenario, season)
)

select
    changes.*,
    greatest(growth.growth_mw, 0) as modelled_growth_mw,
    greatest(changes.new_loads_mw - modelled_growth_mw, 0) + changes.other_changes_mw as block_loads_mw
from {{ ref('hh_load_changes') }} as changes
left join growth using (asset_id, scenario, season, season_year)
