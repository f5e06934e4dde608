-- Each connected generator's last year at today's level. No maximum takes credit for it (AEMO 2016 §2.6.4).
with embedded_meters as (
    select * from {{ ref('embedded_meters') }}
)

select
    asset_id,
    meter_id as generator_id,
    interval_end,
    present_mw as generation_mw
from embedded_meters
where meter_kind = 'generator' and present_mw is not null
