-- The forecaster's station, else the best-scoring of those that are operating and complete, else the best of the rest
-- (AEMO 2016 §2.3.1).
with scores as (
    select * from {{ ref('cp_station_scores') }}
),

options as (
    select * from {{ ref('asset_options') }}
)

select
    scores.*,
    scores.is_operating and scores.completeness >= {{ setting('weather.min_completeness') }} as is_suitable
from scores
inner join options using (asset_id, season)
qualify row_number() over (
        partition by asset_id, season
        order by
            scores.station_id is distinct from options.fixed_station_id asc,
            is_suitable desc, scores.is_operating desc, scores.score desc, scores.station_id asc
    ) = 1
