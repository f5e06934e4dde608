-- Each obviously bad half-hour, with one reason and the start of its unbroken run.
-- Where several rules find it, the first in `screening_rules` names it.
with reasons as (
    {%- for reason, model in screening_rules().items() %}
        select
            *,
            '{{ reason }}' as reason,
            {{ loop.index }} as precedence
        from {{ ref(model) }}
        {{ 'union all' if not loop.last }}
    {%- endfor %}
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
