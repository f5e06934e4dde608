-- A scenario's plan is in no other scenario, and restates no history.
select plan_id
from {{ ref('plans') }} as plans
inner join {{ ref('plan_stages') }} as stages using (plan_id)
where plans.scenario not in ('central', stages.scenario)
union all
select plan_id from {{ ref('past_changes') }}
where scenario != 'central'
