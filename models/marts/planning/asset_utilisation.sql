select * from {{ ref('utilisation') }}
order by all
