-- The capacity added since today, times the charging profile. AusNet 2025 leaves batteries out.
with added as (
    select
        *,
        capacity_mw - first(capacity_mw) over (partition by asset_id, scenario order by month) as added_mw
    from {{ ref('battery_capacity') }}
),

profiles as (
    {{ by_half_hour(ref('stg_battery_profile'), 'charge_per_unit') }}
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
inner join {{ ref('asset_seasons') }} as seasons using (asset_id, month)
inner join profiles using (season)
