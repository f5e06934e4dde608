select * from {{ ref('stg_input_files') }}
order by all
