select * from {{ source('manifest', 'input_validation') }}
order by all
