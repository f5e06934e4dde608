select * from {{ ref('cp_choices') }}
order by all
