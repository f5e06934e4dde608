-- Underlying maximum demand in each future season (AEMO 2016 §2.5): a start, then growth.
-- A start that the forecaster fixes is POE50's; the other levels keep their ratio to it.
with cp_starting_points as (
    select * from {{ ref('cp_starting_points') }}
),

choices as (
    select * from {{ ref('cp_growth_choices') }}
),

options as (
    select * from {{ ref('asset_options') }}
),

cp_trends as (
    select * from {{ ref('cp_trends') }}
),

paths as (
    select * from {{ ref('cp_growth_paths') }}
),

assets as (
    select * from {{ ref('cp_assets') }}
),

cp_forecast_seasons as (
    select * from {{ ref('cp_forecast_seasons') }}
),

starts as (
    select
        asset_id,
        season,
        starts.poe,
        starts.start_mw,
        choices.growth_basis,
        case choices.starting_point
            when 'line' then line.demand_mw
            when 'point' then starts.start_mw
            else options.fixed_start_mw * coalesce(
                    starts.start_mw
                    / nullif(max(starts.start_mw) filter (starts.poe = 50) over (partition by asset_id, season), 0), 1
                )
        end as level_mw
    from cp_starting_points as starts
    inner join choices using (asset_id, season)
    inner join options using (asset_id, season)
    left join (select * rename (season_year as start_year) from cp_trends) as line
        using (asset_id, season, poe, start_year)
    where line.trend is null or line.trend = if(choices.growth_basis = 'cubic', 'cubic', 'linear')
)

select
    asset_id,
    region_id,
    paths.scenario,
    season,
    season_year,
    poe,
    starts.start_mw,
    starts.level_mw - starts.start_mw as trend_offset_mw,
    starts.level_mw * (paths.growth_index - 1) + paths.added_mw as growth_mw,
    starts.level_mw + growth_mw as baseline_mw
from starts
inner join paths using (asset_id, season, poe, growth_basis)
inner join assets using (asset_id, season)
inner join cp_forecast_seasons using (region_id, season, season_year)
