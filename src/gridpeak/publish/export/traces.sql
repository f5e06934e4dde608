-- The assets that have a calibrated forecast in the year, with what their traces need. Parents come first.
with traced as (
    select distinct asset_id from whole.marts.demand_forecast
    where method = 'calibrated' and scenario = $scenario and season_year = $season_year
),

parents as (
    select asset_id, arg_min(ancestor_id, depth) as parent_id, count(*) as depth
    from whole.preparation.asset_lineage
    where depth > 0 and ancestor_id in (select asset_id from traced)
    group by all
),

years as (
    select asset_id, if($extreme = 'max', max_mw, min_mw) as poe_mw, max_mw as peak_mw
    from whole.marts.annual_forecast
    where scenario = $scenario and season_year = $season_year and poe = $poe
),

first_years as (
    select asset_id, parents.parent_id, season_year, energy_gwh
    from whole.marts.annual_forecast
    left join parents using (asset_id)
    where scenario = 'central' and poe = 50
    qualify season_year = min(season_year) over (partition by asset_id)
),

coverage as (
    select parent.asset_id, sum(child.energy_gwh) / nullif(any_value(parent.energy_gwh), 0) as children_share
    from first_years as parent
    inner join first_years as child on parent.asset_id = child.parent_id and parent.season_year = child.season_year
    group by all
),

factors as (
    select asset_id, season, tan(acos(power_factor)) * if(sense = 'leading', -1, 1) as mvar_per_mw
    from whole.connection_point.cp_power_factors
),

ratios as (
    select asset_id,
        coalesce(max(mvar_per_mw) filter (season = 'summer'), max(mvar_per_mw)) as summer_mvar_per_mw,
        coalesce(max(mvar_per_mw) filter (season = 'winter'), max(mvar_per_mw)) as winter_mvar_per_mw
    from factors
    group by all
),

-- How reactive power has moved with demand in the last year, where the power factor is from that meter.
slopes as (
    select asset_id, round(regr_slope(reactive_mvar, cleaned_mw), 6) as slope
    from whole.preparation.cleaned_demand
    where reason is null and interval_end > (select data_ends_on - 365 from whole.marts.run_info)
        and asset_id in (select asset_id from whole.connection_point.cp_power_factors where source = 'reactive_mvar')
    group by all
    having count(reactive_mvar) > 48 * 28
)

select
    asset_id, assets.region_id, parents.parent_id, years.poe_mw, years.peak_mw, coverage.children_share,
    ratios.summer_mvar_per_mw, ratios.winter_mvar_per_mw, slopes.slope
from traced
inner join whole.marts.dim_asset as assets using (asset_id)
left join parents using (asset_id)
left join years using (asset_id)
left join coverage using (asset_id)
left join ratios using (asset_id)
left join slopes using (asset_id)
order by coalesce(parents.depth, 0), asset_id
