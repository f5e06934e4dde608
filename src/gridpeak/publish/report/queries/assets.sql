-- Each asset with its headline figures, in the season in which it peaks. Growth is over ten years, or all that there are.
with peaks as (
    select
        forecast.asset_id,
        forecast.season,
        min(forecast.season_year) as first_year,
        max(forecast.season_year) as last_year,
        arg_min(forecast.demand_mw, forecast.season_year) as peak_mw,
        arg_max(forecast.demand_mw, forecast.season_year) as last_peak_mw
    from (
        select forecast.* from marts.demand_forecast as forecast
        inner join marts.dim_asset as assets
            on forecast.asset_id = assets.asset_id and forecast.method = assets.headline_method
        where (scenario, extreme, basis, poe) = ('central', 'max', 'non_coincident', 50)
        qualify season_year <= min(season_year) over (partition by forecast.asset_id, season) + 10
    ) as forecast
    group by all
),

peak_seasons as (
    select
        *,
        case
            when least(peak_mw, last_peak_mw) > 0
                then pow(last_peak_mw / peak_mw, 1 / nullif(last_year - first_year, 0)) - 1
        end as growth
    from peaks
    qualify row_number() over (partition by asset_id order by peak_mw desc, season asc) = 1
),

constraints as (
    select *, list(rating) over (partition by asset_id) as ratings
    from marts.asset_constraints
    semi join whole.planning.headline_cases using (asset_id, rating, method, scenario, poe)
    where rating != 'n_minus_1' or rating_mva is distinct from 0
    qualify row_number() over (
        partition by asset_id order by first_year asc, load_at_risk_mva desc, highest_utilisation desc, rating asc
    ) = 1
),

risks as (
    -- A release of format 1 has costs only in expected_cost_aud, and only the half-hourly simulation.
    from marts.energy_at_risk
    union all by name
    select null::double as expected_cost, null::varchar as currency, null::varchar as simulation where false
),

costs as (
    select
        asset_id,
        coalesce(any_value(simulation), 'half_hourly') as simulation,
        arg_min(coalesce(expected_cost, expected_cost_aud), season_year) filter (season_year >= constraint_year)
            as first_cost,
        coalesce(any_value(currency), 'AUD') as currency
    from risks
    inner join marts.dim_asset using (asset_id)
    where scenario = 'central' and season = 'year'
    group by all
)

select
    assets.*,
    peak_seasons.* exclude (asset_id),
    constraints.rating as constraint_rating,
    constraints.poe as constraint_poe,
    constraints.season as constraint_season,
    coalesce(if(constraints.rating = 'reverse', null, constraints.season), peak_seasons.season) as shown_season,
    constraints.load_at_risk_mva,
    list_sort(constraints.ratings) as ratings,
    simulated.first_year as simulated_year,
    constraints.asset_id is not null as has_rating,
    costs.simulation,
    costs.simulation != assets.headline_method as is_simulated_apart,
    costs.first_cost,
    costs.currency,
    review.reasons,
    -- two sentences, without the ids of findings
    regexp_replace(regexp_extract(review.reasons, '^(.*?\.( |$)){1,2}'), ' \(\w+-\d+T[\w-]+\)', '', 'g')
        .replace('half_hourly', 'the half-hourly method')
        .replace('connection_point', 'the connection point method') as first_reasons,
    assets.latitude is not null and assets.longitude is not null
    and assets.role in ('own_history', 'no_history') as is_on_map
from marts.dim_asset as assets
left join peak_seasons using (asset_id)
left join constraints using (asset_id)
left join costs using (asset_id)
left join (
    select asset_id, method as simulation, rating, poe, first_year from marts.asset_constraints
    where scenario = 'central'
) as simulated using (asset_id, simulation, rating, poe)
left join marts.asset_review as review using (asset_id)
order by lower(asset_id), asset_id
