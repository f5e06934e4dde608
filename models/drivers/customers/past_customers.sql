-- Customers by month up to today, each counted once. For an asset with no count, dwellings stand for them.
with restatements as (
    select * from {{ ref('restatements') }}
),

customer_counts as (
    select * from {{ ref('customer_counts') }}
),

assets as (
    select * from {{ ref('assets') }}
),

retirements as (
    select * from {{ ref('retirements') }}
),

forecast_months as (
    select * from {{ ref('forecast_months') }}
),

lineage as (
    select * from {{ ref('asset_lineage') }}
),

dwellings as (
    select * from {{ ref('projected_dwellings') }}
),

restated as (
    select
        asset_id,
        max(local_date) as until
    from restatements
    where factor != 1 or offset_mw != 0 or not is_usable
    group by all
),

-- Demand is restated across a transfer, so counts from before one would count it twice. Connections are restated too.
counts as (
    select given.* from customer_counts as given
    semi join assets using (asset_id)
    anti join retirements using (asset_id)
    left join restated using (asset_id)
    qualify given.is_from_connections or coalesce(given.month > restated.until, true)
        or given.month = max(given.month) over (partition by asset_id, given.customer_class)
),

monthly as (
    {{ by_month('counts', 'asset_id, customer_class', 'customers') }}
),

past as (
    select * from monthly
    inner join forecast_months using (month)
    where months_ahead <= 0
),

allocated as (
    {{ allocate('past', 'customer_class', 'customers', ['month', 'months_ahead']) }}
),

-- The months before an asset's first count and after its last show no trend, only the nearest count.
spans as (
    select
        unnest([lineage.asset_id, lineage.ancestor_id]) as asset_id,
        counts.month
    from counts
    inner join lineage on counts.asset_id = lineage.ancestor_id
),

counted as (
    select
        asset_id,
        min(month) as first_month,
        least(max(month), (select max(month) from past)) as last_month
    from spans
    group by all
)

select
    allocated.*,
    coalesce(
        allocated.month between
        greatest(counted.first_month, counted.last_month - to_years({{ setting('half_hourly.trend_years') }}))
        and counted.last_month and date_diff('month', counted.first_month, counted.last_month) >= 11, false
    ) as is_in_trend
from allocated
left join counted using (asset_id)
union all by name
select
    asset_id,
    'residential' as customer_class,
    month,
    months.months_ahead,
    dwellings.dwellings as customers,
    false as is_in_trend
from dwellings
inner join forecast_months as months using (month)
where dwellings.scenario = 'central' and months.months_ahead <= 0
    and asset_id not in (select asset_id from allocated)
