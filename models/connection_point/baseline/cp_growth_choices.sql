-- The growth that each forecast adopts (AEMO 2016 §2.5.3): the preferred trend if it passes review, else the other,
-- else population growth, else none.
with reviewed as (
    select
        *,
        nullif(concat_ws(
            ', ',
            case when has_crossing_poes then 'crossing POEs' end,
            case when has_recent_turn then 'a recent turn' end,
            case when is_implausible then 'an implausible path' end
        ), '') as flags
    from {{ ref('cp_trend_review') }}
),

verdicts as (
    select
        asset_id,
        season,
        max(trend) filter (is_preferred) as preferred_trend,
        max(flags) filter (is_preferred) as preferred_flags,
        arg_max(trend, is_preferred) filter (flags is null) as passing_trend
    from reviewed
    group by all
),

with_population as (
    select asset_id from {{ ref('cp_population') }}
    where scenario = 'central'
)

select
    asset_id,
    season,
    verdicts.preferred_trend,
    case when verdicts.preferred_trend is null then 'a short history' else verdicts.preferred_flags end as review_flags,
    case
        when verdicts.passing_trend is not null then verdicts.passing_trend
        when starts.start_basis = 'planned' or assets.is_industrial then 'flat'
        when asset_id in (select asset_id from with_population) then 'population'
        else 'flat'
    end as growth_basis
from {{ ref('cp_starting_points') }} as starts
inner join {{ ref('cp_assets') }} as assets using (asset_id, season)
left join verdicts using (asset_id, season)
where starts.poe = 50
