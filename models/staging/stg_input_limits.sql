select * from {{ source('manifest', 'input_limits') }}
