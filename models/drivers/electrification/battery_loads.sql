-- The capacity added since today, times the charging profile. AusNet 2025 leaves batteries out.
with battery_capacity as (
    select * from {{ ref('battery_capacity') }}
),

stg_battery_profile as (
    select * from {{ ref('stg_battery_profile') }}
),

seasons as (
    select * from {{ ref('asset_seasons') }}
),

added as (
    select
        *,
        capacity_mw - first(capacity_mw) over (partition by asset_id, scenario order by month) as added_mw
    from battery_capacity
),

profiles as (
    {{ by_half_hour('stg_battery_profile', 'charge_per_unit') }}
)

select
    asset_id,
    added.scenario,
    season,
    seasons.season_year,
    profiles.is_working,
    profiles.half_hour,
    added.added_mw * profiles.charge_per_unit as load_mw
from added
inner join seasons using (asset_id, month)
inner join profiles using (season)
