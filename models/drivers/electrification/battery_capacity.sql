-- Home batteries from today on. An asset without figures has a share of those above it, by its demand.
with stg_batteries as (
    select * from {{ ref('stg_batteries') }}
),

forecast_months as (
    select * from {{ ref('forecast_months') }}
),

lineage as (
    select * from {{ ref('asset_lineage') }}
),

given as (
    {{ for_each_scenario('stg_batteries', 'asset_id', 'month') }}
),

-- A series that starts after today starts from nothing.
from_nothing as (
    select * from given
    union all by name
    select
        given.scenario,
        given.asset_id,
        months.month,
        0 as capacity_mw
    from given
    cross join forecast_months as months
    where months.months_ahead = 0
    group by given.scenario, given.asset_id, months.month
    having min(given.month) > months.month + interval 1 year
),

monthly as (
    {{ by_month('from_nothing', 'scenario, asset_id', 'capacity_mw') }}
),

future as (
    select * from monthly
    inner join forecast_months using (month)
    where months_ahead >= 0
),

allocated as (
    {{ allocate('future', 'scenario', 'capacity_mw', ['month']) }}
)

select
    lineage.ancestor_id as asset_id,
    allocated.scenario,
    allocated.month,
    sum(allocated.capacity_mw) as capacity_mw
from allocated
inner join lineage using (asset_id)
group by all
