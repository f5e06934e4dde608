-- The meters that make up each asset's demand: its own, or else the highest ones below it.
with metered as (
    select asset_id from {{ ref('asset_register') }}
    where is_metered
)

{{ roll_up('metered') }}
