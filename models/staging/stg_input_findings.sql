select * from {{ source('manifest', 'input_findings') }}
