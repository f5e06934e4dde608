-- Separately metered customers, which the models leave out, as flat loads: their supplied forecast, or else their
-- mean over their last year.
with lately as (
    select
        asset_id,
        meter_id as load_id,
        list_avg(max_by(power_mw, interval_end, 365 * 48)) as demand_mw
    from {{ ref('embedded_meters') }}
    where meter_kind = 'industrial_load' and is_in_service and power_mw is not null
    group by all
),

given as (
    {{ for_each_scenario(ref('stg_industrial_forecast'), 'asset_id, load_id, season', 'season_year') }}
),

-- History stands as a figure for year 0, which any supplied figure then replaces.
figures as (
    select
        lately.*,
        scenarios.scenario,
        unnest(['summer', 'winter']) as season,
        0 as season_year
    from lately
    cross join {{ ref('scenarios') }} as scenarios
    union all by name
    select * from given
),

by_load as (
    select
        seasons.asset_id,
        figures.scenario,
        seasons.season,
        seasons.season_year,
        arg_max(figures.demand_mw, figures.season_year) * {{ season_weight('figures.season', 'seasons.season') }}
            as demand_mw
    from figures
    inner join {{ ref('asset_lineage') }} as lineage using (asset_id)
    inner join {{ ref('hh_asset_seasons') }} as seasons
        on lineage.ancestor_id = seasons.asset_id and figures.season_year <= seasons.season_year
    group by
        seasons.asset_id, figures.scenario, seasons.season, seasons.season_year,
        figures.asset_id, figures.load_id, figures.season
)

select
    asset_id,
    scenario,
    season,
    season_year,
    sum(demand_mw) as industrial_loads_mw
from by_load
group by all
