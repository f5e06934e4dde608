-- Opposite changes of like size, at about one time, at nearby assets: the two ends of a transfer.
-- Each end must be the other's best match.
with changes as (
    select
        events.*,
        events.kind != 'switching' as is_lasting,
        assets.* exclude (asset_id)
    from {{ ref('events') }} as events
    inner join {{ ref('assets') }} as assets using (asset_id)
    where assets.is_metered and events.verdict is distinct from 'rejected'
        and events.kind in ('permanent_step', 'possible_step', 'commissioning', 'retirement', 'switching')
),

pairs as (
    select
        gain.asset_id as gaining_id,
        gain.finding_id as gaining_finding_id,
        loss.asset_id as losing_id,
        loss.finding_id as losing_finding_id,
        greatest(epoch(greatest(gain.starts_at, loss.starts_at) - least(gain.ends_at, loss.ends_at)) / 86400, 0) as days_apart,
        {{ distance_km('gain', 'loss') }} as distance_km,
        abs(ln(gain.size_mw / -loss.size_mw)) as size_gap,
        size_gap + days_apart / 30 + coalesce(distance_km, 5) / 10 as mismatch
    from (select * from changes where size_mw > 0) as gain
    inner join (select * from changes where size_mw < 0) as loss
        on gain.region_id = loss.region_id and gain.is_lasting = loss.is_lasting and gain.asset_id != loss.asset_id
    anti join {{ ref('asset_lineage') }} as lineage
        on (lineage.asset_id, lineage.ancestor_id) in ((gain.asset_id, loss.asset_id), (loss.asset_id, gain.asset_id))
    where size_gap <= ln(2.5)
        and coalesce(distance_km <= {{ setting('detection.transfer_km') }}, gain.parent_id is not distinct from loss.parent_id)
        and if(
            gain.is_lasting,
            days_apart <= {{ setting('detection.transfer_days') }},
            greatest(abs(epoch(gain.starts_at - loss.starts_at)), abs(epoch(gain.ends_at - loss.ends_at))) <= 3 * 3600
        )
)

select * exclude (size_gap, mismatch)
from pairs
qualify row_number() over (partition by gaining_id, gaining_finding_id order by mismatch, losing_id, losing_finding_id) = 1
    and row_number() over (partition by losing_id, losing_finding_id order by mismatch, gaining_id, gaining_finding_id) = 1
