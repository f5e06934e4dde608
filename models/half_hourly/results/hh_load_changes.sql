-- The planned changes in force in the middle of each season (AusNet 2025 §2.2.7), each weighted by its probability
-- and its uptake so far. Fast chargers are left out where EV load holds them.
with changes as (
    select
        asset_id,
        scenarios.scenario,
        seasons.season,
        seasons.season_year,
        case
            when changes.is_transfer then 'transfer'
            when changes.change_mw > 0 and not changes.has_started then 'new_load'
            else 'other'
        end as kind,
        changes.change_mw * {{ season_weight('changes.season', 'seasons.season') }} * (
            (seasons.middle_on between changes.starts_on and changes.ends_on)::integer
            - (changes.is_present and seasons.role != 'no_history')::integer
        ) as full_mw,
        case
            when changes.has_started then 1
            else coalesce(changes.probability, 1)
                * least((date_sub('year', changes.starts_on, seasons.middle_on) + 1) / changes.uptake_years, 1)
        end as weight
    from {{ ref('load_changes') }} as changes
    inner join {{ ref('hh_asset_seasons') }} as seasons using (asset_id)
    inner join {{ ref('scenarios') }} as scenarios
        on changes.has_started or changes.scenario in ('central', scenarios.scenario)
    where changes.load_type is distinct from 'fast_charger' or changes.is_transfer
        or asset_id not in (select asset_id from {{ ref('hh_ev_loads') }})
)

select
    asset_id,
    scenario,
    season,
    season_year,
    sum(if(kind = 'new_load', full_mw * weight, 0)) as new_loads_mw,
    sum(if(kind = 'other', full_mw * weight, 0)) as other_changes_mw,
    sum(if(kind = 'transfer', full_mw * weight, 0)) as transfers_mw
from changes
group by all
