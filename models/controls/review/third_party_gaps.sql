-- Our maxima beside a third party's.
with ours as (
    select * from {{ ref('forecasts') }}
),

theirs as (
    select * from {{ ref('stg_third_party_forecast') }}
)

select
    asset_id,
    theirs.source,
    ours.method,
    scenario,
    season,
    ours.season_year,
    basis,
    ours.poe,
    ours.demand_mw,
    theirs.demand_mw as third_party_mw,
    round(ours.demand_mw - theirs.demand_mw, 6) as difference_mw,
    round((ours.demand_mw - theirs.demand_mw) / nullif(abs(theirs.demand_mw), 0), 6) as difference_share
from ours
inner join theirs using (asset_id, scenario, season, season_year, basis, poe)
where ours.extreme = 'max'
