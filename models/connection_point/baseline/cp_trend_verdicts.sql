-- Which trend the tests prefer, why the review doubts it, and which passes (AEMO 2016 §2.5.2).
-- Frontier Economics' tests (ACIL Allen §4.1) accept the line unless a quadratic term or a last-year dummy matters.
with cp_trend_review as (
    select * from {{ ref('cp_trend_review') }}
),

cp_trends as (
    select * from {{ ref('cp_trends') }}
),

reviewed as (
    select
        *,
        nullif(concat_ws(
            ', ',
            case when has_crossing_poes then 'crossing POEs' end,
            case when has_recent_turn then 'a recent turn' end,
            case when is_implausible then 'an implausible path' end
        ), '') as flags
    from cp_trend_review
),

tests as (
    select distinct
        asset_id,
        season,
        j_test_p,
        outlier_test_p,
        quadratic_test_p
    from cp_trends
)

select
    tests.*,
    least(tests.quadratic_test_p, tests.outlier_test_p) >= {{ setting('trend.significance') }} as is_line_accepted,
    max(reviewed.trend) filter (reviewed.is_preferred) as preferred_trend,
    max(reviewed.flags) filter (reviewed.is_preferred) as preferred_flags,
    arg_max(reviewed.trend, reviewed.is_preferred) filter (reviewed.flags is null) as passing_trend
from reviewed
inner join tests using (asset_id, season)
group by all
