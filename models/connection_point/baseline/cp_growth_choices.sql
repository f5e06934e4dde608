-- The growth and starting point that each forecast adopts. By default (AEMO 2016 §2.5.3): the preferred trend if it
-- passes review, else the other, else population growth, else none. That also stands in for an option without inputs.
with cp_growth_paths as (
    select * from {{ ref('cp_growth_paths') }}
),

starts as (
    select * from {{ ref('cp_starting_points') }}
),

assets as (
    select * from {{ ref('cp_assets') }}
),

options as (
    select * from {{ ref('asset_options') }}
),

verdicts as (
    select * from {{ ref('cp_trend_verdicts') }}
),

available as (
    select
        asset_id,
        season,
        list(distinct growth_basis) as bases
    from cp_growth_paths
    where scenario = 'central'
    group by all
),

grown as (
    select
        asset_id,
        season,
        verdicts.preferred_trend,
        if(verdicts.preferred_trend is null, 'a short history', verdicts.preferred_flags) as review_flags,
        verdicts.is_line_accepted,
        options.growth as growth_option,
        options.starting_point as start_option,
        case
            when starts.start_basis = 'planned' then 'flat'
            when list_contains(available.bases, options.growth) then options.growth
            when options.growth = 'tested' and verdicts.is_line_accepted then 'linear'
            when options.growth != 'tested' and verdicts.passing_trend is not null then verdicts.passing_trend
            when list_contains(available.bases, 'population') and not assets.is_industrial then 'population'
            else 'flat'
        end as growth_basis
    from starts
    inner join assets using (asset_id, season)
    inner join options using (asset_id, season)
    inner join available using (asset_id, season)
    left join verdicts using (asset_id, season)
    where starts.poe = 50
)

select
    * exclude (is_line_accepted),
    case
        when start_option = 'fixed' then 'fixed'
        when preferred_trend is null then 'point'
        when start_option = 'tested' then if(is_line_accepted, 'line', 'point')
        when start_option = 'with_growth' then if(growth_basis in ('linear', 'cubic'), 'line', 'point')
        else start_option
    end as starting_point
from grown
