-- noqa: disable=AM07
-- The series of each outlook that reach the two simulations, as outlook_reach describes them.
with lineage as (
    select * from {{ ref('asset_lineage') }}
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

shares as (
    select * from {{ ref('stg_area_shares') }}
),

dwellings as (
    select * from {{ ref('stg_dwellings') }}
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

counts as (
    select * from {{ ref('stg_electric_vehicles') }}
),

populations as (
    select * from {{ ref('followed_populations') }}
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

select distinct
    for_simulations.*,
    methods.method
from for_simulations
cross join (select distinct method from cases) as methods
