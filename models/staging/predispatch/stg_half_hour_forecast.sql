select * from {{ source('inputs', 'half_hour_forecast') }}
where {{ is_within_reach('interval_end') }}
