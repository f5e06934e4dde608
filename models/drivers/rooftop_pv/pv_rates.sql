-- How fast customers without PV have been taking it up (AusNet 2025 §2.2.2): the monthly rate over the last four
-- years (g1), or its mean with the four before (g2) if g1 is negative and g2 positive. With no customer counts,
-- the rates are plain monthly additions. So they are where systems are not counted and a household's size would not
-- fit: most customers are not homes, or the capacity would already fill nearly every roof.
with pv_capacity_records as (
    select * from {{ ref('pv_capacity_records') }}
),

forecast_months as (
    select * from {{ ref('forecast_months') }}
),

pv_capacity as (
    select * from {{ ref('stg_pv_capacity') }}
),

capacity as (
    select * from {{ ref('pv_capacity') }}
),

customer_totals as (
    select * from {{ ref('customer_totals') }}
),

records as (
    select * from pv_capacity_records
    where is_used
),

spans as (
    select
        asset_id,
        min(month) as first_month,
        least(max(month), (select month from forecast_months where months_ahead = 0)) as last_month
    from records
    group by all
),

counts as (
    select
        asset_id,
        month,
        arg_max(installations, (source_file, source_row)) as installations
    from pv_capacity
    where installations is not null and asset_id is not null
    group by all
),

monthly_counts as (
    {{ by_month('counts', 'asset_id', 'installations') }}
),

history as (
    select
        asset_id,
        month,
        date_diff('month', month, spans.last_month) as age,
        capacity.capacity_mw,
        -- one count gives the systems' size, and several their growth too
        case
            when month between (select min(month) from counts where counts.asset_id = spans.asset_id)
                and (select max(month) from counts where counts.asset_id = spans.asset_id)
                then capacity.capacity_mw / nullif(monthly_counts.installations, 0)
        end as counted_size_mw,
        customers.customers,
        customers.residential_customers
    from spans
    inner join capacity using (asset_id)
    semi join forecast_months using (month)
    left join monthly_counts using (asset_id, month)
    left join (select * from customer_totals where scenario = 'central' and growth > 0) as customers
        using (asset_id, month)
    where month <= spans.last_month
),

sized as (
    select
        *,
        capacity_mw / coalesce(
            last_value(counted_size_mw ignore nulls) over in_order,
            arg_min(counted_size_mw, month) over (partition by asset_id),
            {{ setting('half_hourly.pv_system_kw') }} / 1000
        ) as installations
    from history
    window in_order as (partition by asset_id order by month)
),

roofs as (
    select
        * replace (
            if(
                count(counted_size_mw) over whole > 0 or (
                    arg_max(coalesce(residential_customers, 0) / customers, month) over whole >= 0.5
                    and arg_max(installations / customers, month) over whole <= 0.9
                ), customers, null
            ) as customers
        )
    from sized
    window whole as (partition by asset_id)
),

rates as (
    select
        *,
        if(customers is null, 1, greatest(customers - installations, 0.1 * customers)) as without_pv,
        (installations - lag(installations) over in_order) / lag(without_pv) over in_order as count_rate,
        (capacity_mw - lag(capacity_mw) over in_order) / lag(without_pv) over in_order as capacity_rate
    from roofs
    window in_order as (partition by asset_id order by month)
)

select
    asset_id,
    {%- for rate in ('count_rate', 'capacity_rate') %}
        case
            when avg({{ rate }}) filter (age < 48) < 0 and avg({{ rate }}) filter (age between 48 and 95) > 0
                then (avg({{ rate }}) filter (age < 48) + avg({{ rate }}) filter (age between 48 and 95)) / 2
            else coalesce(avg({{ rate }}) filter (age < 48), 0)
        end as {{ rate }},
    {%- endfor %}
    arg_max(installations, month) as installations,
    arg_max(customers - without_pv, month) as customers_with_pv
from rates
group by all
