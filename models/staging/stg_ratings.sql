-- A row for each rating that is given.
select
    asset_id,
    season,
    coalesce(starts_on, date '1800-01-01') as starts_on,
    unnest(['normal', 'n_minus_1', 'reverse']) as rating,
    unnest([normal_mva, n_minus_1_mva, reverse_mva]) as rating_mva
from {{ source('inputs', 'ratings') }}
