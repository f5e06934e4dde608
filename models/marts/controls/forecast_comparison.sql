select * from {{ ref('third_party_gaps') }}
order by all
