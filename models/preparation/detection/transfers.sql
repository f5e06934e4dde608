-- Opposite changes of like size, at about one time, at nearby assets: the two ends of a transfer.
-- Each end must be the other's best match.
with assets as (
    select * from {{ ref('assets') }}
),

events as (
    select * from {{ ref('events') }}
),

placed as (
    select * from assets
    where is_metered and latitude + longitude is not null
),

neighbours as (
    select
        one.asset_id,
        other.asset_id as neighbour_id,
        dense_rank() over (partition by one.asset_id order by {{ distance_km('one', 'other') }}) as nearness
    from placed as one
    inner join placed as other
        on one.asset_id != other.asset_id and one.asset_type is not distinct from other.asset_type
    qualify nearness <= {{ setting('detection.transfer_neighbours') }}
),

changes as (
    select
        events.*,
        events.kind != 'switching' as is_lasting,
        assets.region_id,
        assets.parent_id,
        assets.latitude + assets.longitude is not null as is_placed
    from events
    inner join assets using (asset_id)
    where assets.is_metered and events.verdict is distinct from 'rejected'
        and events.kind in ('permanent_step', 'possible_step', 'commissioning', 'retirement', 'switching')
),

-- Switching is set only against that of the same day. Every gain against every loss would grow as the square.
gains as (
    select
        *,
        unnest(if(
            is_lasting,
            [date '0001-01-01'],
            list_distinct([(starts_at - interval 3 hour)::date, (starts_at + interval 3 hour)::date])
        )) as near_day
    from changes
    where size_mw > 0
),

pairs as (
    select
        gain.asset_id as gaining_id,
        gain.finding_id as gaining_finding_id,
        loss.asset_id as losing_id,
        loss.finding_id as losing_finding_id,
        greatest(epoch(greatest(gain.starts_at, loss.starts_at) - least(gain.ends_at, loss.ends_at)) / 86400, 0)
            as days_apart,
        least(outward.nearness, inward.nearness) as nearest,
        abs(ln(gain.size_mw / -loss.size_mw)) as size_gap,
        size_gap + days_apart / 30 + coalesce(nearest, 0) / 6 as mismatch
    from gains as gain
    inner join (select * from changes where size_mw < 0) as loss
        on gain.region_id = loss.region_id and gain.is_lasting = loss.is_lasting and gain.asset_id != loss.asset_id
            and gain.near_day = if(loss.is_lasting, date '0001-01-01', loss.starts_at::date)
    left join neighbours as outward on gain.asset_id = outward.asset_id and loss.asset_id = outward.neighbour_id
    left join neighbours as inward on loss.asset_id = inward.asset_id and gain.asset_id = inward.neighbour_id
    where size_gap <= ln(2.5) and (gain.is_applied or loss.is_applied)
        and if(
            gain.is_placed and loss.is_placed, nearest is not null, gain.parent_id is not distinct from loss.parent_id
        )
        and gain.parent_id is distinct from loss.asset_id and loss.parent_id is distinct from gain.asset_id
        and if(
            gain.is_lasting,
            days_apart <= {{ setting('detection.transfer_days') }},
            greatest(abs(epoch(gain.starts_at - loss.starts_at)), abs(epoch(gain.ends_at - loss.ends_at))) <= 3 * 3600
        )
)

select * exclude (size_gap, mismatch)
from pairs
qualify row_number() over (partition by gaining_id, gaining_finding_id order by mismatch, losing_id, losing_finding_id)
    = 1
    and row_number() over (partition by losing_id, losing_finding_id order by mismatch, gaining_id, gaining_finding_id)
    = 1
