-- Each stage of each plan, with its chances, for the simulation to draw.
with plan_stages as (
    select * from {{ ref('plan_stages') }}
),

plan_chances as (
    select * from {{ ref('plan_chances') }}
)

select *
from plan_stages
inner join plan_chances using (plan_id)
