-- The flat load, or the firm generation, that an asset could take in each year, at the headline POEs.
with margins as (
    select * from {{ ref('rating_margins') }}
),

forecasts as (
    select * from {{ ref('forecasts') }}
),

headline_cases as (
    select * from {{ ref('headline_cases') }}
),

peaks as (
    select * from {{ ref('headline_peaks') }}
),

lineage as (
    select * from {{ ref('asset_lineage') }}
),

-- A first or last year that lacks a season would look roomier than it is.
years as (
    select distinct
        asset_id,
        season_year
    from peaks
    where is_whole_year
),

minima as (
    select
        asset_id,
        scenario,
        season_year,
        min(demand_mw) as minimum_mw
    from forecasts
    semi join (select * from headline_cases where rating = 'reverse') as cases using (asset_id, method, poe)
    where extreme = 'min' and basis = 'non_coincident'
    group by all
),

own as (
    select
        asset_id,
        scenario,
        season_year,
        min(margin_mw) filter (extreme = 'max') as load_mw,
        first(rating order by margin_mw, rating, season) filter (extreme = 'max') as load_rating,
        first(season order by margin_mw, rating, season) filter (extreme = 'max') as load_season,
        min(margin_mw) filter (extreme = 'min') as generation_mw
    from margins
    semi join years using (asset_id, season_year)
    group by all
),

-- What connects at an asset also flows through each one above it.
with_suppliers as (
    select
        lineage.asset_id,
        own.scenario,
        own.season_year,
        min(own.load_mw) as load_with_suppliers_mw,
        first(own.asset_id order by own.load_mw, lineage.depth) filter (own.load_mw is not null)
            as load_limited_by,
        min(own.generation_mw) as generation_with_suppliers_mw,
        first(own.asset_id order by own.generation_mw, lineage.depth) filter (own.generation_mw is not null)
            as generation_limited_by
    from lineage
    inner join own on lineage.ancestor_id = own.asset_id
    group by all
)

select
    asset_id,
    scenario,
    season_year::integer as season_year,
    own.load_mw,
    own.load_rating,
    own.load_season,
    with_suppliers.load_with_suppliers_mw,
    with_suppliers.load_limited_by,
    min(with_suppliers.load_with_suppliers_mw) over from_then_on as load_from_then_on_mw,
    own.generation_mw,
    with_suppliers.generation_with_suppliers_mw,
    with_suppliers.generation_limited_by,
    min(with_suppliers.generation_with_suppliers_mw) over from_then_on as generation_from_then_on_mw,
    round(minima.minimum_mw, 4) as generation_before_reverse_flow_mw
from with_suppliers
full join minima using (asset_id, scenario, season_year)
left join own using (asset_id, scenario, season_year)
semi join years using (asset_id, season_year)
window from_then_on as (partition by asset_id, scenario order by season_year desc)
order by all
