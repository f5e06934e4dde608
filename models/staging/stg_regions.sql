select * from {{ source('manifest', 'regions') }}
