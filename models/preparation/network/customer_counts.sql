-- Customers by asset, class and month. Where connections are listed, each customer's whole history is counted at
-- the asset that it was last assigned to, so that a transfer is not taken for growth (AusNet 2025 §2.2.1).
with customer_connections as (
    select * from {{ ref('stg_customer_connections') }}
),

data_span as (
    select * from {{ ref('data_span') }}
),

stg_customers as (
    select * from {{ ref('stg_customers') }}
),

customers as (
    select
        arg_max(asset_id, assigned_on) as asset_id,
        arg_max(customer_class, assigned_on) as customer_class,
        min(connected_on) as connected_on,
        arg_max_null(disconnected_on, assigned_on) as disconnected_on
    from customer_connections
    group by customer_id
),

changes as (
    select
        asset_id,
        customer_class,
        unnest([date_trunc('month', connected_on), date_trunc('month', disconnected_on + 1)]) as changed_in,
        unnest([1, -1]) as change
    from customers
),

monthly as (
    select
        asset_id,
        customer_class,
        changed_in,
        sum(change) as change
    from changes
    group by all
),

months as (
    select unnest(generate_series(date_trunc('month', calendar_from), last_day - 1, interval 1 month))::date as month
    from data_span
)

select
    asset_id,
    customer_class,
    months.month,
    coalesce(sum(monthly.change) filter (monthly.changed_in <= months.month), 0)::double as customers,
    true as is_from_connections
from monthly
cross join months
group by all
union all by name
select * from stg_customers
anti join customers using (asset_id)
