-- The local days that the forecaster has excluded.
select
    overrides.asset_id,
    calendar.local_date,
    list(overrides.override_id order by overrides.override_id) as override_ids
from {{ ref('stg_overrides') }} as overrides
inner join {{ ref('assets') }} using (asset_id)
inner join {{ ref('calendar_days') }} as calendar using (region_id)
where overrides.override = 'exclude_dates'
    and calendar.local_date between overrides.starts_on and coalesce(overrides.ends_on, overrides.starts_on)
    and (overrides.season is null or overrides.season = calendar.season)
group by all
