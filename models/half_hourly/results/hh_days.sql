-- The day and the timing of each simulated extreme, with a row for each POE.
{{ config(materialized='ephemeral') }}

with hh_simulated as (
    select * from {{ ref('hh_simulated') }}
)

select
    asset_id,
    unnest(days, max_depth := 2) -- noqa: AL03
from hh_simulated
