select * from {{ ref('duration_curves') }}
order by all
