-- The meters that make up each asset's demand: its own, or else the highest ones below it.
with asset_register as (
    select * from {{ ref('asset_register') }}
),

metered as (
    select asset_id from asset_register
    where is_metered
)

{{ roll_up('metered') }}
