-- Each meter's half-hours: the recorded value, the cleaned value, and the reason where they differ.
-- A view, whose references leave out the database so that the published file opens under any name.
{{ config(materialized='view') }}

select
    asset_id,
    interval_end,
    recorded.demand_mw as recorded_mw,
    case when set_aside.reason is null then recorded.demand_mw end as cleaned_mw,
    case when set_aside.reason is null then recorded.reactive_mvar end as reactive_mvar,
    case when set_aside.reason is null then recorded.apparent_mva end as apparent_mva,
    set_aside.reason
from {{ ref('recorded_demand').include(database=false) }} as recorded
left join {{ ref('set_aside_readings').include(database=false) }} as set_aside using (asset_id, interval_end)
