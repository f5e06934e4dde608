with run_record as (
    select * from {{ ref('pd_run_record') }}
)

select
    region_id,
    run_interval_end,
    inputs_hash,
    is_fresh,
    inputs_status,
    refresh_number,
    product_version
from run_record
