-- The region's saving, shared out by each asset's customers of the class that makes it (AEMO 2016 §2.6.2).
-- In a region with no customer numbers, it is shared by baseline demand.
with given as (
    {{ for_each_scenario(ref('stg_energy_efficiency'), 'region_id, season', 'season_year') }}
),

savings as (
    select
        region_id,
        given.scenario,
        season,
        seasons.season_year,
        given.customer_class,
        arg_max(given.saving_mw, given.season_year) as saving_mw
    from given
    inner join {{ ref('cp_forecast_seasons') }} as seasons using (region_id, season)
    where given.season_year <= seasons.season_year
    group by all
),

weights as (
    select
        asset_id,
        region_id,
        scenario,
        season,
        season_year,
        savings.customer_class as saving_class,
        savings.saving_mw,
        asset_id in (select asset_id from {{ ref('cp_members') }} where group_kind = 'region') as is_counted,
        greatest(baseline.baseline_mw, 0) as baseline_mw,
        coalesce(sum(mix.customers) filter (
            mix.customer_class = coalesce(savings.customer_class, mix.customer_class)
        ), 0) as customers
    from {{ ref('cp_baseline') }} as baseline
    inner join savings using (region_id, scenario, season, season_year)
    left join {{ ref('customer_mix') }} as mix using (asset_id)
    where baseline.poe = 50
    group by all
),

shared as (
    select
        *,
        saving_mw * coalesce(
            customers / nullif(sum(customers) filter (is_counted) over one_saving, 0),
            baseline_mw / nullif(sum(baseline_mw) filter (is_counted) over one_saving, 0),
            0
        ) as share_mw
    from weights
    window one_saving as (partition by region_id, scenario, season, season_year, saving_class)
)

select
    asset_id,
    scenario,
    season,
    season_year,
    -sum(share_mw) as energy_efficiency_mw
from shared
group by all
