-- What is added after the simulation, for each season that an asset is forecast in. A sum takes its members'.
-- An asset with no history is forecast from the first season in which it has planned load.
with simulated as (
    select
        asset_id,
        scenario,
        season,
        season_year,
        max(simulated_mw) filter (extreme = 'max') as usual_max_mw,
        max(simulated_mw) filter (extreme = 'min') as usual_min_mw
    from {{ ref('hh_extremes') }}
    where basis = 'non_coincident' and poe = 50
    group by all
),

own as (
    select
        asset_id as member_id,
        scenario,
        season,
        season_year,
        coalesce(blocks.block_loads_mw, 0) as block_loads_mw,
        coalesce(blocks.transfers_mw, 0) as transfers_mw,
        coalesce(industrial.industrial_loads_mw, 0) as industrial_loads_mw
    from {{ ref('hh_asset_seasons') }} as seasons
    cross join {{ ref('scenarios') }}
    left join simulated using (asset_id, scenario, season, season_year)
    left join {{ ref('hh_block_loads') }} as blocks using (asset_id, scenario, season, season_year)
    left join {{ ref('hh_industrial_loads') }} as industrial using (asset_id, scenario, season, season_year)
    where simulated.usual_max_mw is not null or (
            seasons.role = 'no_history'
            and (blocks.block_loads_mw != 0 or blocks.transfers_mw != 0 or industrial.industrial_loads_mw != 0)
        )
),

summed as (
    select
        members.asset_id,
        own.scenario,
        own.season,
        own.season_year,
        sum(own.block_loads_mw) as block_loads_mw,
        sum(own.transfers_mw) as transfers_mw,
        sum(own.industrial_loads_mw) as industrial_loads_mw
    from own
    inner join {{ ref('hh_members') }} as members using (member_id)
    group by all
)

select
    *,
    {{ setting('half_hourly.share_at_minimum') }} as share_at_minimum
from summed
semi join {{ ref('hh_asset_seasons') }} using (asset_id, season, season_year)
left join simulated using (asset_id, scenario, season, season_year)
