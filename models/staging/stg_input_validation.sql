select * from {{ source('manifest', 'input_validation') }}
