-- The earlier runs that stay, and those just made.
with earlier_runs as (
    select * from {{ ref('pd_earlier_runs') }}
),

runs as (
    select * from {{ ref('pd_runs') }}
),

request as (
    select * from {{ ref('pd_request') }}
)

select
    * exclude (is_replaced),
    false as is_fresh
from earlier_runs
where not is_replaced
union all by name
select
    runs.* exclude (day, is_due),
    request.refresh_number,
    {{ setting('product_version') }} as product_version,
    'unchanged' as inputs_status,
    true as is_fresh
from runs
cross join request
where runs.is_due
