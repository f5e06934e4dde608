select * from {{ ref('assumptions') }}
order by all
