-- Each meter's half-hours without the obviously bad ones.
{{ config(materialized='view') }}

select
    asset_id,
    interval_end,
    recorded.demand_mw as recorded_mw,
    case when set_aside.reason is null then recorded.demand_mw end as screened_mw,
    case when set_aside.reason is null then recorded.reactive_mvar end as reactive_mvar,
    case when set_aside.reason is null then recorded.apparent_mva end as apparent_mva,
    set_aside.reason
from {{ published_ref('recorded_demand') }} as recorded
semi join (select asset_id from {{ published_ref('asset_register') }} where is_metered) as metered using (asset_id)
left join {{ published_ref('set_aside_readings') }} as set_aside using (asset_id, interval_end)
