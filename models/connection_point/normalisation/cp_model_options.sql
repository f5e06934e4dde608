-- Apart from the other options, so that changing one of those does not fit the weather models again.
with asset_options as (
    select * from {{ ref('asset_options') }}
)

select
    asset_id,
    season,
    weather_variable,
    pooling
from asset_options
