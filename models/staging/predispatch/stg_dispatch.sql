select * from {{ source('inputs', 'dispatch') }}
