-- The local days that the forecaster has excluded, at the asset and at any mesh that it is in.
with overrides as (
    select * from {{ ref('stg_overrides') }}
),

assets as (
    select * from {{ ref('assets') }}
),

calendar as (
    select * from {{ ref('calendar_days') }}
),

named as (
    select
        unnest(list_distinct([asset_id, assets.mesh_id])) as excluded_id,
        calendar.local_date,
        overrides.override_id
    from overrides
    inner join assets using (asset_id)
    inner join calendar using (region_id)
    where overrides.override = 'exclude_dates'
        and calendar.local_date between overrides.starts_on and coalesce(overrides.ends_on, overrides.starts_on)
        and (overrides.season is null or overrides.season = calendar.season)
)

select
    excluded_id as asset_id,
    local_date,
    list(override_id order by override_id) as override_ids
from named
group by all
