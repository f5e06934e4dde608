-- The days on which a past plan starts, ramps up or ends. What detection sees there is that plan, and is left to it.
with changes as (
    select
        *,
        unnest({{ uptake_days('changes') }}) as day
    from {{ ref('past_changes') }} as changes
),

steps as (
    select
        asset_id,
        season,
        day,
        change_mw * ({{ uptake('changes', 'day') }} - {{ uptake('changes', '(day - 1)') }}) as step_mw
    from changes
    where day <= data_ends_on
)

select
    asset_id,
    day,
    season,
    sum(step_mw) as change_mw
from steps
group by asset_id, day, season
having abs(sum(step_mw)) > 1e-9 -- a transfer between two children is nothing to their parent
