select * from {{ source('manifest', 'input_files') }}
