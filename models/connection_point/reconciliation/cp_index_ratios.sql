-- The assets' own growth leads at first, and the system's takes over (AEMO 2016 Table 9).
with cp_growth_indices as (
    select * from {{ ref('cp_growth_indices') }}
),

ratios as (
    select
        *,
        regional_index / aggregate_index as initial_index_ratio,
        least((years_ahead - 1) / {{ setting('connection_point.blending_years') }}, 1) as blending_factor
    from cp_growth_indices
)

select
    *,
    (initial_index_ratio - 1) * blending_factor + 1 as index_ratio
from ratios
