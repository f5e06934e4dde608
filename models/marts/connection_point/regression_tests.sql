-- The tests that choose between trends (AEMO 2016 §2.4.3; ACIL Allen §4.1) and ways of pooling (ACIL Allen §4.3).
with weather_models as (
    select * from {{ ref('cp_weather_models') }}
),

trends as (
    select * from {{ ref('cp_trends') }}
),

-- Every year of an asset's weather models carries the same test.
results as (
    select
        asset_id,
        season,
        unnest(tests, max_depth := 2) as fields
    from weather_models
    union distinct
    select
        asset_id,
        season,
        unnest(tests, max_depth := 2) as fields
    from trends
)

select
    asset_id,
    season,
    test,
    case when test = 'common_slopes' then 'F' else 't' end as distribution,
    -- Adding zero turns a rounded -0 into 0.
    round(statistic, 4) + 0 as statistic,
    restrictions::integer as restrictions,
    degrees_of_freedom::integer as residual_degrees_of_freedom,
    round(p_value, 6) as p_value
from results
order by all
