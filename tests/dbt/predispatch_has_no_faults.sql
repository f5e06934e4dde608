select * from {{ ref('pd_faults') }}
