-- The population whose growth each asset follows: its own, or the nearest above it. Between and beyond the
-- years given, it grows at a constant rate.
with stg_population as (
    select * from {{ ref('stg_population') }}
),

lineage as (
    select * from {{ ref('asset_lineage') }}
),

given as (
    {{ for_each_scenario('stg_population', 'asset_id', 'year') }}
),

grid as (
    select
        scenario,
        asset_id,
        unnest(generate_series(least(min(year), 1990), greatest(max(year), 2100))) as year
    from given
    group by scenario, asset_id
    having count(*) > 1
),

yearly as (
    select
        scenario,
        asset_id,
        year,
        exp(fill(ln(given.population)) over (partition by scenario, asset_id order by year)) as population
    from grid
    left join given using (scenario, asset_id, year)
)

select
    yearly.scenario,
    lineage.asset_id,
    yearly.year,
    arg_min(yearly.population, lineage.depth) as population
from yearly
inner join lineage on yearly.asset_id = lineage.ancestor_id
group by all
