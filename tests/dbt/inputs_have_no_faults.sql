select * from {{ ref('input_faults') }}
