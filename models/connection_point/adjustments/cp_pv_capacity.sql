-- Each asset keeps its share of the region's PV capacity (AEMO 2016 §2.6.1). With no outlook, capacity is held.
with points as (
    select * from {{ ref('pv_outlook') }}
),

capacity as (
    select * from {{ ref('pv_capacity') }}
),

assets as (
    select * from {{ ref('assets') }}
),

regions as (
    select * from {{ ref('region_records') }}
),

cp_forecast_seasons as (
    select * from {{ ref('cp_forecast_seasons') }}
),

scenarios as (
    select * from {{ ref('scenarios') }}
),

latest as (
    select
        asset_id,
        region_id,
        capacity.month,
        capacity.capacity_mw
    from capacity
    inner join assets using (asset_id)
    inner join regions using (region_id)
    where capacity.month = date_trunc('month', regions.data_ends_on)
),

today as (
    select distinct
        region_id,
        month
    from latest
),

months as (
    select
        scenario,
        region_id,
        unnest(generate_series(min(month), max(month), interval 1 month))::date as month
    from points
    group by scenario, region_id
),

outlook as (
    select
        scenario,
        region_id,
        month,
        fill(points.capacity_mw) over (partition by scenario, region_id order by month) as capacity_mw
    from months
    left join points using (scenario, region_id, month)
),

growth as (
    select
        outlook.scenario,
        region_id,
        seasons.season,
        seasons.season_year,
        arg_max(outlook.capacity_mw, outlook.month) filter (outlook.month <= greatest(seasons.middle_on, today.month))
        / nullif(arg_max(outlook.capacity_mw, outlook.month) filter (outlook.month <= today.month), 0) as growth,
        max(outlook.month) >= date_trunc('month', max(seasons.middle_on)) as is_in_outlook
    from outlook
    inner join today using (region_id)
    inner join cp_forecast_seasons as seasons using (region_id)
    group by all
)

select
    latest.asset_id,
    scenario,
    season,
    season_year,
    latest.capacity_mw * coalesce(growth.growth, 1) as capacity_mw,
    growth.growth is not null as is_outlook_used,
    if(is_outlook_used, growth.is_in_outlook, null) as is_in_outlook
from latest
inner join cp_forecast_seasons using (region_id)
cross join scenarios
left join growth using (scenario, region_id, season, season_year)
