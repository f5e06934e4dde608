select * from {{ ref('pd_status') }}
order by all
