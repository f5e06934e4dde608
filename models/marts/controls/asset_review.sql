with scored as (
    select
        asset_id,
        round(sqrt(sum(weight * weight)), 4) as score,
        count(*) as reason_count,
        string_agg(reason, ' ' order by round(weight, 6) desc, reason asc) as reasons
    from {{ ref('review_reasons') }}
    group by all
)

select
    row_number() over (order by score desc, asset_id asc)::integer as review_rank,
    asset_id,
    score,
    reason_count::integer as reason_count,
    reasons
from scored
order by review_rank
