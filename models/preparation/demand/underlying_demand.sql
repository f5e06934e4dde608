-- What homes and businesses drew (AEMO 2016 §2.2): cleaned demand with its other parts, restated to today's network.
{{ config(materialized='view') }}

with corrected as (
    select
        parts.* exclude (screened_mw, underlying_mw),
        case when corrections.reason is null then 0 else corrections.change_mw end as correction_mw,
        parts.screened_mw + correction_mw as cleaned_mw,
        parts.underlying_mw + correction_mw as as_built_mw
    from {{ published_ref('demand_parts') }} as parts
    left join {{ published_ref('corrections') }} as corrections using (asset_id, interval_end)
)

select
    corrected.* exclude (correction_mw, as_built_mw),
    case
        when restatements.is_usable is not false
            then coalesce(corrected.as_built_mw * (restatements.factor - 1) + restatements.offset_mw, 0)
    end as restatement_mw,
    corrected.as_built_mw + restatement_mw as underlying_mw
from corrected
left join {{ published_ref('restatements') }} as restatements using (asset_id, local_date)
