with review_reasons as (
    select * from {{ ref('review_reasons') }}
),

scored as (
    select
        asset_id,
        round(sqrt(sum(weight * weight)), 4) as score,
        count(*) as reason_count,
        string_agg(reason, ' ' order by round(weight, 6) desc, reason asc) as reasons,
        first(effect_mw order by abs(effect_share) desc, reason asc) as effect_mw,
        first(effect_share order by abs(effect_share) desc, reason asc) as effect_share
    from review_reasons
    group by all
)

select
    row_number() over (order by score desc, asset_id asc)::integer as review_rank,
    asset_id,
    score,
    reason_count::integer as reason_count,
    reasons,
    effect_mw,
    effect_share
from scored
order by review_rank
