-- What bears on each asset's summer and winter peaks beyond its drivers: the forecaster's own start or growth, as the
-- connection point method works them out; energy efficiency; and how far a scenario's system forecast takes that method
-- from central, beyond what the scenario's other inputs explain.
with seasons as (
    select * from {{ ref('asset_seasons') }}
),

scenarios as (
    select * from {{ ref('scenarios') }}
),

options as (
    select * from {{ ref('asset_options') }}
),

adjusted as (
    select * from {{ ref('cp_adjusted') }}
),

factors as (
    select * from {{ ref('cp_reconciliation_factors') }}
),

savings as (
    select * from {{ ref('efficiency_savings') }}
),

chosen as (
    select
        asset_id,
        scenario,
        season,
        season_year,
        adjusted.start_mw + adjusted.trend_offset_mw as level_mw,
        if(options.starting_point != 'with_growth', level_mw + adjusted.rooftop_pv_mw, null) as start_mw,
        if(options.growth != 'reviewed', 1 + adjusted.growth_mw / nullif(level_mw, 0), null) as growth_index
    from adjusted
    inner join options using (asset_id, season)
    where adjusted.poe = 50
),

system_ratios as (
    select
        region_id,
        scenario,
        season,
        season_year,
        index_ratio / max(index_ratio) filter (scenario = 'central') over (partition by region_id, season, season_year)
            as scenario_factor
    from factors
    where poe = 50
)

select
    asset_id,
    scenario,
    season,
    seasons.years_ahead,
    chosen.start_mw,
    chosen.growth_index,
    savings.energy_efficiency_mw,
    round(system_ratios.scenario_factor, 9) as scenario_factor
from seasons
cross join scenarios
left join chosen using (asset_id, scenario, season, season_year)
left join savings using (asset_id, scenario, season, season_year)
left join system_ratios using (region_id, scenario, season, season_year)
where season in ('summer', 'winter') and seasons.role = 'own_history'
