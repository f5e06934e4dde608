-- What each asset's industrial loads add back (AEMO 2016 §2.2.1): their supplied forecast, or else what they drew
-- in the asset's top 1% of half-hours in its latest season, or else their mean over their last four weeks.
with readings as (
    select
        lineage.ancestor_id as asset_id,
        meters.asset_id as load_asset_id,
        meters.meter_id as load_id,
        meters.interval_end,
        meters.power_mw
    from {{ ref('embedded_meters') }} as meters
    inner join {{ ref('asset_lineage') }} as lineage using (asset_id)
    where meters.meter_kind = 'industrial_load' and meters.is_in_service and meters.power_mw is not null
),

latest_seasons as (
    select
        asset_id,
        season,
        start_year as season_year
    from {{ ref('cp_starting_points') }}
    where poe = 50 and asset_id in (select asset_id from readings)
),

top_half_hours as (
    select
        asset_id,
        season,
        demand.interval_end
    from latest_seasons
    inner join {{ ref('daily_demand') }} using (asset_id, season, season_year)
    inner join {{ ref('underlying_demand') }} as demand using (asset_id, local_date)
    where demand.underlying_mw is not null
    qualify percent_rank() over (partition by asset_id, season order by demand.cleaned_mw + demand.generation_mw desc)
        <= 0.01
),

at_peak as (
    select
        asset_id,
        readings.load_asset_id,
        readings.load_id,
        top_half_hours.season,
        avg(readings.power_mw) as demand_mw
    from readings
    inner join top_half_hours using (asset_id, interval_end)
    group by all
),

lately as (
    select
        asset_id,
        load_asset_id,
        load_id,
        list_avg(max_by(power_mw, interval_end, 28 * 48)) as demand_mw
    from readings
    group by all
),

given as (
    {{ for_each_scenario(ref('stg_industrial_forecast'), 'asset_id, load_id, season', 'season_year') }}
),

-- History stands as a figure for year 0, which any supplied figure then replaces.
figures as (
    select
        asset_id,
        load_asset_id,
        load_id,
        scenarios.scenario,
        season,
        0 as season_year,
        coalesce(at_peak.demand_mw, lately.demand_mw) as demand_mw
    from lately
    inner join latest_seasons using (asset_id)
    left join at_peak using (asset_id, load_asset_id, load_id, season)
    cross join {{ ref('scenarios') }} as scenarios
    union all by name
    select
        lineage.ancestor_id as asset_id,
        given.* rename (asset_id as load_asset_id)
    from given
    inner join {{ ref('asset_lineage') }} as lineage using (asset_id)
),

by_load as (
    select
        asset_id,
        figures.load_asset_id,
        figures.load_id,
        figures.scenario,
        season,
        seasons.season_year,
        arg_max(figures.demand_mw, figures.season_year) as demand_mw,
        max(figures.season_year) = 0 as is_held
    from figures
    inner join {{ ref('assets') }} using (asset_id)
    inner join {{ ref('cp_forecast_seasons') }} as seasons using (region_id, season)
    where figures.season_year <= seasons.season_year
    group by all
)

select
    asset_id,
    scenario,
    season,
    season_year,
    sum(demand_mw) as industrial_loads_mw,
    bool_or(is_held) as is_held
from by_load
group by all
