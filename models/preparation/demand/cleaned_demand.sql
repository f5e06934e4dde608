-- Each meter's half-hours: the recorded value, the cleaned value, and the reason where they differ.
{{ config(materialized='view') }}

select
    asset_id,
    interval_end,
    screened.recorded_mw,
    screened.screened_mw + case when corrections.reason is null then 0 else corrections.change_mw end as cleaned_mw,
    case when corrections.reason is null then screened.reactive_mvar end as reactive_mvar,
    case when corrections.reason is null then screened.apparent_mva end as apparent_mva,
    coalesce(screened.reason, corrections.reason) as reason
from {{ published_ref('screened_demand') }} as screened
left join {{ published_ref('corrections') }} as corrections using (asset_id, interval_end)
