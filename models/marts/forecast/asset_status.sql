select * from {{ ref('statuses') }}
order by all
