-- Each obviously bad half-hour, with one reason.
with reasons as (
    select
        *,
        'scale_error' as reason,
        1 as precedence
    from {{ ref('scale_errors') }}
    union all
    select
        *,
        'zero_for_missing' as reason,
        2 as precedence
    from {{ ref('false_zeros') }}
    union all
    select
        *,
        'flat_line' as reason,
        3 as precedence
    from {{ ref('flat_lines') }}
)

select
    asset_id,
    interval_end,
    arg_min(reason, precedence) as reason
from reasons
group by all
