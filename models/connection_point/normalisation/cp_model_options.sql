-- Apart from the other options, so that changing one of those does not fit the weather models again.
select
    asset_id,
    season,
    weather_variable,
    pooling
from {{ ref('asset_options') }}
