-- PV capacity in each month of history: interpolated between records and held after the last.
-- An asset without records has its children's, counting only those whose demand is in its own that month.
with pv_capacity_records as (
    select * from {{ ref('pv_capacity_records') }}
),

data_span as (
    select * from {{ ref('data_span') }}
),

members as (
    select * from {{ ref('metered_members') }}
),

service as (
    select * from {{ ref('service_days') }}
),

lineage as (
    select * from {{ ref('asset_lineage') }}
),

records as (
    select
        asset_id,
        month,
        capacity_mw
    from pv_capacity_records
    where is_used
),

with_origin as (
    select * from records
    union all
    select
        asset_id,
        make_date({{ setting('rooftop_pv.first_year') }} - 1, 12, 1) as origin,
        0 as capacity_mw
    from records
    group by asset_id
    having min(month) > origin
),

grid as (
    select
        asset_id,
        unnest(generate_series(
            min(month), greatest(max(month), (select last_day from data_span)), interval 1 month
        ))::date as month
    from with_origin
    group by asset_id
),

monthly as (
    select
        asset_id,
        month,
        case
            when month <= max(with_origin.month) over whole
                then fill(with_origin.capacity_mw) over (partition by asset_id order by month)
            else arg_max(with_origin.capacity_mw, month) over whole
        end as capacity_mw
    from grid
    left join with_origin using (asset_id, month)
    window whole as (partition by asset_id)
),

sources as (
    {{ roll_up('records') }}
),

counted_months as (
    select distinct
        members.ancestor_id,
        lineage.asset_id,
        date_trunc('month', service.day)::date as month
    from members
    inner join service using (asset_id)
    inner join lineage on members.asset_id = lineage.ancestor_id
)

select
    sources.ancestor_id as asset_id,
    monthly.month,
    round(sum(monthly.capacity_mw), 9) as capacity_mw
from monthly
inner join sources using (asset_id)
left join counted_months using (ancestor_id, asset_id, month)
where sources.ancestor_id = sources.asset_id or counted_months.month is not null
group by all
