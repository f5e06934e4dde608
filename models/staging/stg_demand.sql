-- Impossible values stay in, so that cleaning can keep each beside its reason.
select *
from {{ source('inputs', 'demand') }}
where {{ has_ended('interval_end') }}
