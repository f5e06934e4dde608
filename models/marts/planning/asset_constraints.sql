with cases as (
    select
        asset_id,
        method,
        scenario,
        rating,
        poe,
        max(season_year) as last_year,
        max(utilisation) as highest_utilisation
    from {{ ref('asset_utilisation') }}
    group by all
),

-- A site with one element is always beyond its N-1 rating of zero, which must not hide a later rating.
rated as (
    select *
    from {{ ref('asset_utilisation') }}
    qualify rating != 'n_minus_1' or rating_mva > 0 or max(rating_mva) over (partition by asset_id, method, rating) = 0
),

first_exceeded as (
    select *
    from rated
    where load_at_risk_mva > 0
    qualify row_number() over (
            partition by asset_id, method, scenario, rating, poe
            order by season_year asc, load_at_risk_mva desc, season asc
        ) = 1
)

select
    asset_id,
    method,
    scenario,
    rating,
    poe,
    first_exceeded.season_year as first_year,
    first_exceeded.season,
    first_exceeded.rating_mva,
    first_exceeded.load_at_risk_mva,
    cases.highest_utilisation,
    cases.last_year
from cases
left join first_exceeded using (asset_id, method, scenario, rating, poe)
order by all
