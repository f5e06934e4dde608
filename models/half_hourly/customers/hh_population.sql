-- Population as a multiple of today's: the asset's own, or that of the nearest asset above it.
with given as (
    {{ for_each_scenario(ref('stg_population'), 'asset_id', 'year') }}
),

dated as (
    select
        *,
        {{ in_june('year') }} as month
    from given
),

monthly as (
    {{ by_month('dated', 'scenario, asset_id', 'population', 'extended') }}
),

sources as (
    select
        lineage.asset_id,
        given.scenario,
        arg_min(lineage.ancestor_id, lineage.depth) as source_id
    from {{ ref('asset_lineage') }} as lineage
    inner join given on lineage.ancestor_id = given.asset_id
    group by all
)

select
    sources.asset_id,
    sources.scenario,
    month,
    monthly.population / nullif(max(monthly.population) filter (months.months_ahead = 0)
        over (partition by sources.asset_id, sources.scenario), 0) as growth
from sources
inner join monthly on sources.source_id = monthly.asset_id and sources.scenario = monthly.scenario
inner join {{ ref('hh_months') }} as months using (month)
