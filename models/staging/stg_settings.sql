select * from {{ source('manifest', 'settings') }}
