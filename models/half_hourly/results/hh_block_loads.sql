-- New loads count only where they exceed the growth that the model already has (AusNet 2025 §2.2.7): that of the
-- POE50 maximum since today. Each member of a sum is netted on its own.
with hh_extremes as (
    select * from {{ ref('hh_extremes') }}
),

fixed as (
    select * from {{ ref('fixed_loads') }}
),

peaks as (
    select * from hh_extremes
    where extreme = 'max' and basis = 'non_coincident' and poe = 50
),

growth as (
    select
        asset_id as member_id,
        scenario,
        season,
        peaks.season_year,
        greatest(peaks.simulated_mw - today.simulated_mw, 0) as growth_mw
    from peaks
    inner join (select * from peaks where season_year is null) as today using (asset_id, scenario, season)
)

select
    fixed.asset_id,
    scenario,
    season,
    season_year,
    fixed.extreme,
    fixed.basis,
    sum(fixed.new_loads_mw) as new_loads_mw,
    sum(
        fixed.block_loads_mw
        - if(fixed.new_peak_mw > 0, fixed.new_loads_mw * least(coalesce(growth.growth_mw, 0) / fixed.new_peak_mw, 1), 0)
    ) as block_loads_mw,
    sum(fixed.transfers_mw) as transfers_mw
from fixed
left join growth using (member_id, scenario, season, season_year)
where fixed.is_weighted
group by all
