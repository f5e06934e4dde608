select * from {{ ref('hh_duration_curves') }}
order by all
