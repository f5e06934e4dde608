-- The normalised years that each asset's trends are fitted to.
with normalised as (
    select * from {{ ref('cp_normalised') }}
),

assets as (
    select * from {{ ref('cp_assets') }}
)

select
    normalised.*,
    assets.last_forecast_year
from normalised
inner join assets using (asset_id, season)
where assets.role = 'own_history' and not assets.is_retired
qualify normalised.season_year
    > max(normalised.season_year) over (partition by asset_id, season) - {{ setting('trend.history_years') }}
