-- The best-scoring station of those that are operating and complete; failing that, of the rest (AEMO 2016 §2.3.1).
select
    *,
    is_operating and completeness >= {{ setting('weather.min_completeness') }} as is_suitable
from {{ ref('cp_station_scores') }}
qualify row_number() over (
        partition by asset_id, season order by is_suitable desc, is_operating desc, score desc, station_id asc
    ) = 1
