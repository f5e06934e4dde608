-- Each asset that a scenario moves, in each scenario: its POE50 peak in the tenth year, and its first constraint.
with years as (
    select asset_id, scenario, season_year, max(demand_mw) as peak_mw
    from marts.demand_forecast
    semi join (select asset_id, headline_method as method from marts.dim_asset) using (asset_id, method)
    where (extreme, basis, poe) = ('max', 'non_coincident', 50)
    group by asset_id, scenario, season_year
    qualify count(*) = max(count(*)) over (partition by asset_id)
),

peaks as (
    select * from years
    qualify season_year <= min(season_year) over (partition by asset_id) + 9
),

constraints as (
    select asset_id, scenario, min(first_year) filter (rating != 'n_minus_1' or rating_mva > 0) as constraint_year
    from marts.asset_constraints
    semi join whole.planning.headline_cases using (asset_id, rating, method, poe)
    group by all
),

cases as (
    select asset_id, scenario, max(season_year) as season_year, arg_max(peak_mw, season_year) as peak_mw,
        any_value(constraint_year) as constraint_year, count(constraints.asset_id) > 0 as is_rated
    from peaks
    left join constraints using (asset_id, scenario)
    group by all
)

select
    asset_id,
    max(season_year) as season_year,
    list(cases order by scenario != 'central', scenario) as scenarios,
    count(distinct coalesce(constraint_year, 0)) > 1 as moves_constraint,
    (max(peak_mw) - min(peak_mw)) / greatest(max(abs(peak_mw)), 0.01) as spread
from cases
group by all
having moves_constraint or spread > 1e-5
order by moves_constraint desc, if(moves_constraint, min(constraint_year), null), round(spread, 4) desc, asset_id
