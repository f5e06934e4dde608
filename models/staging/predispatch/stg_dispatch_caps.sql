select * from {{ source('inputs', 'dispatch_caps') }}
