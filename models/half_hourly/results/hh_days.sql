-- The day and the timing of each simulated extreme, with a row for each POE.
{{ config(materialized='ephemeral') }}

select
    asset_id,
    unnest(days, max_depth := 2) -- noqa: AL03
from {{ ref('hh_simulated') }}
