select * from {{ source('manifest', 'input_files') }}
order by all
