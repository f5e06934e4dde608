with forecasts as (
    select
        asset_id,
        method,
        scenario,
        season,
        {%- for extreme, column in [('max', 'demand_mw'), ('max', 'apparent_mva'), ('min', 'demand_mw')] %}
            {%- for poe in [10, 50, 90] %}
                max({{ column }}) filter (extreme = '{{ extreme }}' and poe = {{ poe }})
                    as {{ extreme }}_poe{{ poe }}_{{ column.split('_')[1] }},
            {%- endfor %}
        {%- endfor %}
        season_year
    from {{ ref('demand_forecast') }}
    where basis = 'non_coincident'
    group by all
),

ratings as (
    select
        asset_id,
        season,
        season_year,
        max(rating_mva) filter (rating = 'normal') as normal_mva,
        max(rating_mva) filter (rating = 'n_minus_1') as n_minus_1_mva,
        max(rating_mva) filter (rating = 'reverse') as reverse_mva
    from {{ ref('seasonal_ratings') }}
    group by all
)

select
    asset_id,
    forecasts.method,
    forecasts.scenario,
    season,
    season_year,
    forecasts.* exclude (asset_id, method, scenario, season, season_year),
    ratings.* exclude (asset_id, season, season_year),
    forecasts.method = assets.headline_method and forecasts.scenario = 'central' as is_headline,
    assets.asset_type,
    assets.parent_id,
    assets.region_id,
    assets.constraint_year
from forecasts
left join ratings using (asset_id, season, season_year)
inner join {{ ref('dim_asset') }} as assets using (asset_id)
order by all
