-- EV load = vehicles × share in each profile × the profile's load (AusNet 2025 §2.2.4), less today's, which the
-- history already holds.
with stg_ev_charging_shares as (
    select * from {{ ref('stg_ev_charging_shares') }}
),

fleet as (
    select * from {{ ref('ev_vehicles') }}
),

lineage as (
    select * from {{ ref('asset_lineage') }}
),

stg_ev_profiles as (
    select * from {{ ref('stg_ev_profiles') }}
),

seasons as (
    select * from {{ ref('asset_seasons') }}
),

given as (
    {{ for_each_scenario('stg_ev_charging_shares', 'customer_class', 'month') }}
),

-- A profile that a year leaves out has no share in that year.
listed as (
    select
        scenario,
        customer_class,
        profile_id,
        month,
        coalesce(given.share, 0) as share
    from (
        select distinct
            scenario,
            customer_class,
            month
        from given
    ) as years
    inner join (
        select distinct
            customer_class,
            profile_id
        from given
    ) as profiles using (customer_class)
    left join given using (scenario, customer_class, profile_id, month)
),

shares as (
    {{ by_month('listed', 'scenario, customer_class, profile_id', 'share') }}
),

charging as (
    select
        lineage.ancestor_id as asset_id,
        scenario,
        shares.profile_id,
        month,
        sum(fleet.vehicles * shares.share) as vehicles
    from fleet
    inner join shares using (scenario, customer_class, month)
    inner join lineage using (asset_id)
    group by all
),

added as (
    select
        * exclude (vehicles),
        vehicles - first(vehicles) over (partition by asset_id, scenario, profile_id order by month) as vehicles
    from charging
),

profiles as (
    {{ by_half_hour('stg_ev_profiles', 'load_kw', 'profile_id') }}
)

select
    asset_id,
    added.scenario,
    season,
    seasons.season_year,
    profiles.is_working,
    profiles.half_hour,
    sum(added.vehicles * profiles.load_kw) / 1000 as load_mw
from added
inner join seasons using (asset_id, month)
inner join profiles using (profile_id, season)
group by all
