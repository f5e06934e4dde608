-- Each asset's latest customer numbers: its own, or else its children's.
with customer_counts as (
    select * from {{ ref('customer_counts') }}
),

latest as (
    select *
    from customer_counts
    qualify month = max(month) over (partition by asset_id, customer_class)
),

sources as (
    {{ roll_up('latest') }}
)

select
    sources.ancestor_id as asset_id,
    latest.customer_class,
    sum(latest.customers) as customers
from latest
inner join sources using (asset_id)
group by all
