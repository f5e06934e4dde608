-- The methods that each block load or transfer reaches, and anything that a planner should know about it.
with plans as (
    select * from {{ ref('plans') }}
),

cp_forecast as (
    select * from {{ ref('cp_forecast') }}
),

hh_cases as (
    select * from {{ ref('hh_cases') }}
),

cal_forecast as (
    select * from {{ ref('cal_forecast') }}
),

plan_stages as (
    select * from {{ ref('plan_stages') }}
),

seasons as (
    select * from {{ ref('forecast_seasons') }}
),

lineage as (
    select * from {{ ref('asset_lineage') }}
),

asset_seasons as (
    select * from {{ ref('asset_seasons') }}
),

above as (
    select * from {{ ref('forecast_assets') }}
),

placed_loads as (
    select * from {{ ref('placed_loads') }}
),

past_changes as (
    select * from {{ ref('past_changes') }}
),

load_changes as (
    select * from {{ ref('stg_load_changes') }}
),

forecast_seasons as (
    select distinct
        'connection_point' as method,
        asset_id,
        season,
        season_year
    from cp_forecast
    union all
    select distinct
        'half_hourly' as method,
        asset_id,
        season,
        season_year
    from hh_cases
    union all
    select distinct
        'calibrated' as method,
        asset_id,
        season,
        season_year
    from cal_forecast
),

ends as (
    {{ plan_ends('plans') }}
),

reached as (
    select
        stages.plan_id,
        forecasts.method
    from plan_stages as stages
    inner join seasons using (region_id, season)
    inner join lineage on lineage.asset_id in (stages.gainer_id, stages.giver_id)
    inner join forecast_seasons as forecasts
        on lineage.ancestor_id = forecasts.asset_id
            and seasons.season = forecasts.season and seasons.season_year = forecasts.season_year
    semi join (select * from asset_seasons where is_in_service) as live
        on lineage.asset_id = live.asset_id and seasons.season = live.season and seasons.season_year = live.season_year
    inner join above on lineage.ancestor_id = above.asset_id
    where stages.starts_on <= seasons.ends_on and stages.ends_on >= seasons.starts_on
        and (forecasts.method = 'connection_point' or stages.weight > 0)
        and (lineage.depth = 0 or above.role = 'own_history')
    union distinct
    select
        ends.plan_id,
        forecasts.method
    from ends
    inner join lineage on ends.end_id = lineage.asset_id
    inner join forecast_seasons as forecasts on lineage.ancestor_id = forecasts.asset_id
    where ends.status in ('past', 'seen')
),

shortfalls as (
    select
        plan_id,
        max(size_mw) as size_mw
    from placed_loads
    where source = 'shortfall' and season in ('summer', 'winter') and not is_weighted
    group by all
),

methods as (
    select
        plan_id,
        list(distinct method) as methods
    from reached
    group by all
)

select
    given.source_file,
    given.source_row,
    coalesce(methods.methods, []) as methods,
    shortfalls.size_mw as shortfall_mw,
    nullif(concat_ws(
        ' ',
        case plans.status
            when 'past'
                then if(
                        plan_id in (select plan_id from past_changes),
                        'It has started, so history is restated for it.',
                        'It has started, and a large customer''s meter shows it.'
                    )
            when 'seen' then format('The meter shows it on {}, so it is taken to have started.', plans.starts_on)
            when 'overdue' then format('It is overdue, so is taken to start on {}.', plans.starts_on)
            when 'future' then if(
                    plans.starts_on > plans.listed_on,
                    format('It waits until its asset is commissioned on {}.', plans.starts_on),
                    null
                )
        end,
        format('It takes {:.1f} MW more than its asset has today, and can take no more than all.', shortfalls.size_mw),
        if(
            plan_id in (select plan_id from plan_stages where weight = 0) and plans.probability > 0,
            'The calibrated and half-hourly methods have it in EV load.',
            null
        )
    ), '') as note
from load_changes as given
left join plans using (plan_id)
left join methods using (plan_id)
left join shortfalls using (plan_id)
