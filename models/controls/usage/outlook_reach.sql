-- noqa: disable=AM07
-- The series of each outlook that reach a method's forecast, and in which years. A null matches any row.
-- A figure for a season counts in that season. Other outlooks are interpolated, so every figure of a series counts.
with lineage as (
    select * from {{ ref('asset_lineage') }}
),

forecast as (
    select * from {{ ref('cp_forecast') }}
),

assets as (
    select * from {{ ref('assets') }}
),

hh_cases as (
    select * from {{ ref('hh_cases') }}
),

cal_forecast as (
    select * from {{ ref('cal_forecast') }}
),

cal_models as (
    select * from {{ ref('cal_models') }}
),

hh_models as (
    select * from {{ ref('hh_models') }}
),

added as (
    select * from {{ ref('added_loads') }}
),

fleet as (
    select * from {{ ref('ev_vehicles') }}
),

ev_charging_shares as (
    select * from {{ ref('stg_ev_charging_shares') }}
),

population as (
    select * from {{ ref('stg_population') }}
),

shares as (
    select * from {{ ref('stg_area_shares') }}
),

dwellings as (
    select * from {{ ref('stg_dwellings') }}
),

cp_scaling_factors as (
    select * from {{ ref('cp_scaling_factors') }}
),

efficiency_savings as (
    select * from {{ ref('efficiency_savings') }}
),

capacity as (
    select * from {{ ref('cp_pv_capacity') }}
),

cp_pv_profiles as (
    select * from {{ ref('cp_pv_profiles') }}
),

choices as (
    select * from {{ ref('cp_growth_choices') }}
),

pace as (
    select * from {{ ref('pv_pace') }}
),

pv_sources as (
    select * from {{ ref('pv_sources') }}
),

future_pv_capacity as (
    select * from {{ ref('future_pv_capacity') }}
),

growth as (
    select * from {{ ref('load_growth') }}
),

forecast_months as (
    select * from {{ ref('forecast_months') }}
),

drivers as (
    select * from {{ ref('annual_drivers') }}
),

hh_extremes as (
    select * from {{ ref('hh_extremes') }}
),

counts as (
    select * from {{ ref('stg_electric_vehicles') }}
),

connection_point as (
    select distinct
        asset_id,
        assets.region_id,
        forecast.season,
        forecast.season_year
    from forecast
    inner join assets using (asset_id)
),

cases as (
    select
        'half_hourly' as method,
        asset_id,
        season_year
    from hh_cases
    union distinct
    select
        'calibrated' as method,
        asset_id,
        season_year
    from cal_forecast
),

-- The two simulations read the same drivers.
simulations as (
    select
        asset_id,
        assets.region_id,
        max(cases.season_year) as season_year
    from cases
    inner join assets using (asset_id)
    group by all
),

simulated as (
    select * from simulations
    where asset_id in (select asset_id from hh_models) or asset_id in (select asset_id from cal_models)
),

-- An input at one level of the network is shared among, or summed into, the assets at the others.
related as (
    select lineage.ancestor_id as asset_id from lineage
    semi join simulated using (asset_id)
    union distinct
    select asset_id from lineage
    where ancestor_id in (select asset_id from simulated)
),

loaded as (
    select distinct
        asset_id,
        simulated.region_id,
        added.load
    from added
    inner join simulated using (asset_id)
),

loaded_relatives as (
    select
        lineage.ancestor_id as asset_id,
        loaded.load
    from loaded
    inner join lineage using (asset_id)
    union distinct
    select
        lineage.asset_id,
        loaded.load
    from loaded
    inner join lineage on loaded.asset_id = lineage.ancestor_id
),

fleets as (
    select distinct
        loaded.region_id,
        fleet.customer_class as subject
    from fleet
    inner join assets using (asset_id)
    inner join loaded using (region_id)
    where loaded.load = 'electric_vehicles'
        and fleet.customer_class in (select customer_class from ev_charging_shares)
),

populations as (
    select
        lineage.asset_id as follower_id,
        arg_min(lineage.ancestor_id, lineage.depth) as asset_id
    from lineage
    where lineage.ancestor_id in (
            select given.asset_id from population as given
            group by all
            having count(distinct given.year) > 1
        )
    group by all
),

areas as (
    select distinct
        shares.asset_id,
        shares.area_id as subject
    from shares
    semi join related using (asset_id)
    where shares.area_id in (
            select dwellings.area_id from dwellings
            group by all
            having count(distinct dwellings.year) > 1
        )
),

for_connection_point as (
    select
        'industrial_forecast' as input_kind,
        asset_id,
        season,
        max(season_year) as last_year
    from connection_point
    group by all
    union all by name
    select distinct
        'system_forecast' as input_kind,
        region_id,
        season,
        season_year as first_year,
        season_year as last_year,
        poe
    from cp_scaling_factors
    where region_id not in (
            select region_id from assets
            where asset_id = {{ setting('connection_point.system_asset') }}
        )
    union all by name
    select
        'energy_efficiency' as input_kind,
        region_id,
        season,
        max(season_year) as last_year
    from connection_point
    semi join efficiency_savings using (asset_id, season)
    group by all
    union all by name
    select distinct
        'pv_forecast' as input_kind,
        region_id,
        capacity.scenario
    from capacity
    inner join connection_point using (asset_id, season, season_year)
    semi join cp_pv_profiles using (asset_id, season)
    where capacity.is_outlook_used
    union all by name
    select distinct
        'population' as input_kind,
        populations.asset_id
    from populations
    inner join choices on populations.follower_id = choices.asset_id
    where choices.growth_basis like 'population%'
),

for_simulations as (
    select
        'industrial_forecast' as input_kind,
        asset_id,
        season_year as last_year
    from simulations
    union all by name
    select distinct
        'pv_forecast' as input_kind,
        region_id,
        pace.scenario
    from pace
    inner join simulated using (region_id)
    semi join pv_sources using (asset_id)
    semi join future_pv_capacity using (asset_id)
    union all by name
    select distinct
        'population' as input_kind,
        populations.asset_id
    from populations
    inner join growth on populations.follower_id = growth.asset_id
    where growth.months_ahead = 0 and (growth.basis like 'population%' or growth.uncounted_share > 0)
        and populations.follower_id in (select asset_id from related)
    union all by name
    select
        unnest(['area_shares', 'dwellings']) as input_kind,
        unnest([asset_id, null]) as asset_id,
        subject
    from areas
    union all by name
    select
        'customer_adjustments' as input_kind,
        asset_id,
        (select (month + interval 1 month)::date from forecast_months where months_ahead = 0) as first_day,
        (select max(season_year) from simulations) as last_year
    from related
    union all by name
    select
        unnest(['ev_outlook', 'ev_charging_shares']) as input_kind,
        unnest([region_id, null]) as region_id,
        subject
    from fleets
    union all by name
    select distinct
        'ev_profiles' as input_kind,
        profile_id as subject
    from ev_charging_shares
    where customer_class in (select subject from fleets)
    union all by name
    select
        'electric_vehicles' as input_kind,
        asset_id,
        counts.customer_class as subject,
        max(counts.month) as first_day
    from counts
    semi join (select * from loaded_relatives where load = 'electric_vehicles') as charged using (asset_id)
    where counts.customer_class in (select subject from fleets)
    group by all
    union all by name
    select
        if(load = 'batteries', 'batteries', 'gas_connections') as input_kind,
        asset_id
    from loaded_relatives
    where load != 'electric_vehicles'
    union all by name
    select distinct
        unnest(if(load = 'batteries', ['battery_profile'], ['gas_impact', 'gas_outlook'])) as input_kind,
        unnest(if(load = 'batteries', [null], [null, region_id])) as region_id
    from loaded
    where load != 'electric_vehicles'
)

select
    *,
    'connection_point' as method
from for_connection_point
union all by name
select distinct
    for_simulations.*,
    methods.method
from for_simulations
cross join (select distinct method from cases) as methods
union all by name
select
    *,
    'calibrated' as method
from for_connection_point
where input_kind in ('energy_efficiency', 'system_forecast') and exists (select 1 from cal_models)
union all by name
select distinct
    'annual_drivers' as input_kind,
    drivers.driver_id as subject,
    moved.method
from drivers
inner join (
    select
        asset_id,
        'half_hourly' as method
    from hh_extremes
    where annual_drivers_mw != 0
    union distinct
    select
        asset_id,
        'calibrated' as method
    from cal_models
    where has_annual_drivers
) as moved using (asset_id)
