-- Each obviously bad half-hour, with one reason and the start of its unbroken run.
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
    union all
    select
        *,
        'repeated_day' as reason,
        4 as precedence
    from {{ ref('repeated_days') }}
),

runs as (
    select
        asset_id,
        interval_end,
        arg_min(reason, precedence) as first_reason,
        {{ run_id('asset_id, first_reason') }} as run_id
    from reasons
    group by asset_id, interval_end
)

select
    asset_id,
    interval_end,
    first_reason as reason,
    min(interval_end) over (partition by asset_id, first_reason, run_id) as starts_at
from runs
