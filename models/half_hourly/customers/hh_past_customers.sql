-- Customers by month up to today, each counted once. With no counts at all, dwellings stand for them.
with counts as (
    select * from {{ ref('customer_counts') }}
    semi join {{ ref('assets') }} using (asset_id)
),

monthly as (
    {{ by_month('counts', 'asset_id, customer_class', 'customers') }}
),

past as (
    select * from monthly
    inner join {{ ref('hh_months') }} using (month)
    where months_ahead <= 0
),

allocated as (
    {{ allocate('past', 'customer_class, month, months_ahead', 'customers') }}
),

-- The months before an asset's first count and after its last show no trend, only the nearest count.
spans as (
    select
        unnest([lineage.asset_id, lineage.ancestor_id]) as asset_id,
        counts.month
    from counts
    inner join {{ ref('asset_lineage') }} as lineage on counts.asset_id = lineage.ancestor_id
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
    allocated.month between
    greatest(counted.first_month, counted.last_month - to_years({{ setting('half_hourly.trend_years') }}))
    and counted.last_month and date_diff('month', counted.first_month, counted.last_month) >= 11 as is_in_trend
from allocated
inner join counted using (asset_id)
union all by name
select
    asset_id,
    'residential' as customer_class,
    month,
    months.months_ahead,
    dwellings.dwellings as customers,
    false as is_in_trend
from {{ ref('hh_dwellings') }} as dwellings
inner join {{ ref('hh_months') }} as months using (month)
where dwellings.scenario = 'central' and months.months_ahead <= 0 and not exists (select 1 from counts)
