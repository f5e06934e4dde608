select * from {{ source('inputs', 'half_hour_forecast') }}
