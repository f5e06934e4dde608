-- Each metered asset's past levels and outcomes, to hindcast from. The shifts undo the restating of steps that no
-- one had listed, as a forecast made at the time could not have known of them.
with daily_demand as (
    select * from {{ ref('daily_demand') }}
),

cp_normalised as (
    select * from {{ ref('cp_normalised') }}
),

step_restatements as (
    select * from {{ ref('step_restatements') }}
),

actuals as (
    select * from {{ ref('seasonal_extremes') }}
),

starts as (
    select * from {{ ref('cal_starts') }}
),

assets as (
    select * from {{ ref('assets') }}
),

seasons as (
    select * from {{ ref('four_seasons') }}
),

-- Each season is hindcast from the end of the winter of its cycle.
cycles as (
    select
        assets.asset_id,
        assets.region_id,
        seasons.season,
        seasons.season_year,
        seasons.cycle_year,
        winters.ends_on as origin_on
    from seasons
    inner join seasons as winters
        on seasons.region_id = winters.region_id and seasons.cycle_year = winters.cycle_year
            and winters.season = 'winter'
    inner join assets on seasons.region_id = assets.region_id
    where assets.role = 'own_history' and seasons.season_year in (select season_year from actuals)
),

peaks as (
    select
        asset_id,
        season,
        season_year,
        max(underlying_max_mw) as peak_mw,
        arg_max(local_date, (round(underlying_max_mw, 6), local_date)) as peak_on
    from daily_demand
    where underlying_max_mw is not null
    group by all
),

levels as (
    select
        asset_id,
        season,
        season_year,
        max(demand_mw) filter (poe = 50) as level_mw,
        regr_slope(ln(greatest(demand_mw, 1e-6)), {{ poe_score('poe') }}) as weather_sd
    from cp_normalised
    group by all
),

maxima as (
    select
        levels.asset_id,
        levels.season,
        levels.season_year,
        'max' as extreme,
        ln(levels.level_mw) as level,
        ln(peaks.peak_mw) as outcome,
        if(isfinite(levels.weather_sd), least(levels.weather_sd, 0.5), 0) as weather_sd,
        {%- for name, mw, day in (('level', 'levels.level_mw', 'origin'), ('outcome', 'peaks.peak_mw', 'peak')) %}
            coalesce(-ln(greatest(1 - {{ day }}.offset_mw / {{ mw }}, 0.05) / {{ day }}.factor), 0) as {{ name }}_shift,
        {%- endfor %}
        levels.level_mw
    from levels
    inner join peaks using (asset_id, season, season_year)
    inner join cycles using (asset_id, season, season_year)
    left join step_restatements as origin
        on levels.asset_id = origin.asset_id and cycles.origin_on = origin.local_date
    left join step_restatements as peak
        on levels.asset_id = peak.asset_id and peaks.peak_on = peak.local_date
    where levels.level_mw > 0 and peaks.peak_mw > 0
),

-- A minimum has no normalised history, so each past one is hindcast from the ones before, as metered.
minima as (
    select
        asset_id,
        season,
        actuals.season_year,
        extreme,
        actuals.cleaned_mw / starts.peak_mw as level,
        level as outcome,
        starts.weather_sd,
        0 as level_shift,
        0 as outcome_shift
    from actuals
    inner join starts using (asset_id, season, extreme)
    where extreme = 'min' and actuals.coverage >= 0.75 and starts.peak_mw > 0
),

past as (
    select * exclude (level_mw) from maxima
    union all by name
    select * from minima
)

select
    past.* replace (round(past.weather_sd, 9) as weather_sd),
    cycles.region_id,
    cycles.cycle_year
from past
inner join cycles using (asset_id, season, season_year)
