-- A region's rooftop PV output over its capacity: that of an asset named for the region, or else its outlook's.
-- No region's roofs make nothing at all in the middle of the day, so such a zero is a gap.
with stg_pv_generation as (
    select * from {{ ref('stg_pv_generation') }}
),

pv_capacity as (
    select * from {{ ref('stg_pv_capacity') }}
),

regions as (
    select * from {{ ref('stg_regions') }}
),

pv_forecast as (
    select * from {{ ref('stg_pv_forecast') }}
),

generation as (
    {{ merge_files('stg_pv_generation', 'region_id', 'output_mw') }}
),

own as (
    select
        asset_id as region_id,
        month,
        capacity_mw
    from pv_capacity
    where asset_id in (select region_id from regions)
),

figures as (
    select * from own
    union all by name
    select * from pv_forecast
    anti join own using (region_id)
    where scenario = 'central'
),

months as (
    select
        region_id,
        month,
        min(month) filter (avg(figures.capacity_mw) is not null) over (partition by region_id) as first_month,
        fill(avg(figures.capacity_mw)) over (partition by region_id order by month) as capacity_mw
    from figures
    full join (
        select distinct
            region_id,
            date_trunc('month', interval_end)::date as month
        from generation
    ) as wanted using (region_id, month)
    group by region_id, month
)

select
    generation.region_id,
    generation.interval_end,
    case
        when months.capacity_mw > 0 and months.month >= months.first_month - interval 1 year
            then least(generation.output_mw / months.capacity_mw, 1.2)
    end as output_per_unit
from generation
inner join months
    on generation.region_id = months.region_id and date_trunc('month', generation.interval_end) = months.month
where generation.output_mw > 0 or hour(generation.interval_end) not between 11 and 13
