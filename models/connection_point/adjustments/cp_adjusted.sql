-- The baseline after block loads, then energy efficiency, then rooftop PV (AEMO 2016 §2.6.5).
-- PV takes off the gap between the high-demand day's peak and that day's peak once PV is subtracted.
-- Block loads set the size of that day, but demand_mw is the asset's own load: plans are added to it later.
with fixed_loads as (
    select * from {{ ref('fixed_loads') }}
),

baseline as (
    select * from {{ ref('cp_baseline') }}
),

efficiency as (
    select * from {{ ref('efficiency_savings') }}
),

capacity as (
    select * from {{ ref('cp_pv_capacity') }}
),

demand as (
    select * from {{ ref('cp_demand_profiles') }}
),

pv as (
    select * from {{ ref('cp_pv_profiles') }}
),

blocks as (
    select * from fixed_loads
    where asset_id = member_id and not is_weighted and extreme = 'max' and basis = 'non_coincident'
),

before_pv as (
    select
        baseline.*,
        coalesce(efficiency.energy_efficiency_mw, 0) as energy_efficiency_mw,
        baseline.baseline_mw + coalesce(efficiency.energy_efficiency_mw, 0) as own_mw,
        own_mw + coalesce(blocks.block_loads_mw, 0) as underlying_mw
    from baseline
    left join blocks using (asset_id, scenario, season, season_year)
    left join efficiency using (asset_id, scenario, season, season_year)
),

with_pv as (
    select
        asset_id,
        scenario,
        season,
        season_year,
        before_pv.poe,
        max(before_pv.underlying_mw * demand.share_of_peak - capacity.capacity_mw * pv.output_per_unit) as peak_mw
    from before_pv
    inner join capacity using (asset_id, scenario, season, season_year)
    inner join demand using (asset_id, season)
    inner join pv using (asset_id, season, half_hour)
    where before_pv.underlying_mw > 0
    group by all
)

select
    before_pv.* exclude (baseline_mw, own_mw, underlying_mw),
    coalesce(with_pv.peak_mw - before_pv.underlying_mw, 0) as rooftop_pv_mw,
    before_pv.own_mw + rooftop_pv_mw as demand_mw
from before_pv
left join with_pv using (asset_id, scenario, season, season_year, poe)
