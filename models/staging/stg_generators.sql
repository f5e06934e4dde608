select * exclude (source_file, source_row) from {{ source('inputs', 'generators') }}
