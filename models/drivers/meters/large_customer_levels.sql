-- What each large customer draws, at today's level, when the assets above it and their region are at their extremes:
-- its mean in the ten highest and the ten lowest half-hours of each season of the last year.
-- A customer that runs at night may move the peak. moved_mw is then how much less the other load draws at that time.
with meters as (
    select * from {{ ref('embedded_meters') }}
),

lineage as (
    select * from {{ ref('asset_lineage') }}
),

assets as (
    select * from {{ ref('assets') }}
),

seasons as (
    select * from {{ ref('four_seasons') }}
),

demand as (
    select * from {{ ref('underlying_demand') }}
),

system as (
    select * from {{ ref('system_demand') }}
),

customers as (
    select
        lineage.ancestor_id as asset_id,
        meters.asset_id as load_asset_id,
        meters.meter_id as load_id,
        assets.region_id,
        meters.interval_end,
        meters.present_mw
    from meters
    inner join lineage using (asset_id)
    inner join assets using (asset_id)
    where meters.meter_kind = 'industrial_load' and meters.present_mw is not null
),

extremes as (
    select
        unnest(['max', 'min']) as extreme,
        unnest([1, -1]) as direction
),

moments as (
    select
        times.*,
        seasons.season
    from (
        select distinct
            region_id,
            interval_end
        from customers
    ) as times
    asof inner join seasons
        on times.region_id = seasons.region_id and times.interval_end > seasons.starts_on
),

totals as (
    select
        asset_id,
        region_id,
        interval_end,
        sum(present_mw) as customers_mw
    from customers
    group by all
),

own_ranks as (
    select
        totals.*,
        moments.season,
        extremes.*,
        demand.underlying_mw - demand.pv_mw as other_mw,
        row_number() over (one order by direction * round(other_mw + totals.customers_mw, 6) desc, interval_end asc)
            as place,
        row_number() over (one order by direction * other_mw desc, interval_end asc) as place_without
    from totals
    inner join demand using (asset_id, interval_end)
    inner join moments using (region_id, interval_end)
    cross join extremes
    where demand.underlying_mw is not null
    window one as (partition by asset_id, moments.season, extremes.extreme)
),

moves as (
    select
        asset_id,
        season,
        extreme,
        avg(other_mw) filter (place <= 10) - avg(other_mw) filter (place_without <= 10) as moved_mw,
        avg(customers_mw) filter (place <= 10) as customers_mw,
        list(interval_end) filter (place <= 10) as interval_ends
    from own_ranks
    group by all
),

system_times as (
    select
        region_id,
        moments.season,
        extremes.extreme,
        max_by(interval_end, (extremes.direction * round(system.demand_mw, 6), interval_end), 10) as interval_ends
    from system
    inner join moments using (region_id, interval_end)
    cross join extremes
    where system.demand_mw is not null
    group by all
),

draws as (
    select
        asset_id,
        customers.load_asset_id,
        customers.load_id,
        season,
        extreme,
        quantile_cont(direction * customers.present_mw, 0.9) * direction as usual_mw,
        coalesce(avg(customers.present_mw) filter (list_contains(moves.interval_ends, interval_end)), usual_mw)
            as at_own_mw,
        coalesce(avg(customers.present_mw) filter (list_contains(system_times.interval_ends, interval_end)), usual_mw)
            as at_system_mw,
        any_value(moves.moved_mw) as all_moved_mw,
        any_value(moves.customers_mw) as all_customers_mw
    from customers
    inner join moments using (region_id, interval_end)
    cross join extremes
    left join moves using (asset_id, season, extreme)
    left join system_times using (region_id, season, extreme)
    group by asset_id, customers.load_asset_id, customers.load_id, season, extreme, direction
)

select
    asset_id,
    load_asset_id,
    load_id,
    season,
    extreme,
    unnest(['non_coincident', 'coincident']) as basis,
    round(unnest([at_own_mw, at_system_mw]), 6) as demand_mw,
    -- A move of under a tenth of what the customers draw is noise in which half-hours were highest.
    round(unnest([
        if(
            abs(all_moved_mw) > 0.1 * all_customers_mw and all_customers_mw > 0,
            all_moved_mw * at_own_mw / all_customers_mw,
            0
        ), 0
    ]), 6) as moved_mw
from draws
