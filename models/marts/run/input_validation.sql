select * from {{ ref('stg_input_validation') }}
order by all
