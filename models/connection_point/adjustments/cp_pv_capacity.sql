-- Each asset keeps its share of the region's PV capacity (AEMO 2016 §2.6.1). With no outlook, capacity is held.
with latest as (
    select
        asset_id,
        region_id,
        capacity.month,
        capacity.capacity_mw
    from {{ ref('pv_capacity') }} as capacity
    inner join {{ ref('assets') }} using (asset_id)
    inner join {{ ref('region_records') }} as regions using (region_id)
    where capacity.month = date_trunc('month', regions.data_ends_on)
),

today as (
    select
        region_id,
        month,
        sum(capacity_mw) as capacity_mw
    from latest
    where asset_id in (select asset_id from {{ ref('cp_members') }} where group_kind = 'region')
    group by all
),

given as (
    {{ for_each_scenario(ref('stg_pv_forecast'), 'region_id', 'month') }}
),

late_outlooks as (
    select
        given.scenario,
        today.*,
        arg_min(given.capacity_mw, given.month) as first_mw,
        arg_max(given.capacity_mw, given.month) as last_mw,
        date_diff('month', today.month, min(given.month)) as months_late,
        date_diff('month', min(given.month), max(given.month)) as months_long
    from today
    inner join given using (region_id)
    group by given.scenario, today.region_id, today.month, today.capacity_mw
    having months_late > 0
),

-- An outlook that starts after today is joined to the assets' own total. If they could not grow to it even at 3% a
-- month, it is for a larger area, and its own growth is carried back instead.
points as (
    select * from given
    union all by name
    select
        scenario,
        region_id,
        month,
        case
            when first_mw <= 1.2 * capacity_mw * pow(1.03, months_late) then capacity_mw
            else first_mw * coalesce(pow(first_mw / nullif(last_mw, 0), months_late / nullif(months_long, 0)), 1)
        end as capacity_mw
    from late_outlooks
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
    inner join {{ ref('cp_forecast_seasons') }} as seasons using (region_id)
    group by all
)

select
    latest.asset_id,
    scenario,
    season,
    season_year,
    latest.capacity_mw * coalesce(growth.growth, 1) as capacity_mw,
    growth.is_in_outlook
from latest
inner join {{ ref('cp_forecast_seasons') }} using (region_id)
cross join {{ ref('scenarios') }}
left join growth using (scenario, region_id, season, season_year)
