-- Peaks that were set aside at about the same date two years running, lately. A peak seen in three years is kept as
-- demand, so these may be the start of a seasonal load that the forecast lacks.
with daily_demand as (
    select * from {{ ref('daily_demand') }}
),

screened_days as (
    select * from {{ ref('cp_screened_days') }}
),

region_records as (
    select * from {{ ref('region_records') }}
),

event_findings as (
    select * from {{ ref('event_findings') }}
),

-- An unusual day is measured against the median of the days that were kept in the month either side.
unusual_days as (
    select
        asset_id,
        local_date,
        demand_mw - median(demand_mw) filter (exclusion is distinct from 'unusual') over (
            partition by asset_id order by local_date
            range between interval 30 day preceding and interval 30 day following
        ) as excess_mw
    from screened_days
    qualify exclusion = 'unusual'
),

-- What the forecaster has ruled on is no longer in question.
ruled_findings as (
    select * from event_findings
    where override_reason is not null and action != 'kept'
),

-- A stuck or dead meter's days are set aside too, but they are no peak.
high_days as (
    select daily.*
    from daily_demand as daily
    inner join region_records using (region_id)
    where daily.local_date > region_records.data_ends_on - interval 3 year
    qualify daily.recorded_max_mw > greatest(1.1 * median(daily.cleaned_max_mw) over (partition by daily.asset_id), 0)
),

lost_days as (
    select
        daily.asset_id,
        daily.local_date,
        daily.recorded_max_mw,
        greatest(daily.recorded_max_mw - coalesce(daily.cleaned_max_mw, 0), unusual_days.excess_mw) as lost_mw,
        lag(daily.local_date) over (partition by daily.asset_id order by daily.local_date) as previous_date
    from high_days as daily
    left join unusual_days using (asset_id, local_date)
    anti join ruled_findings as ruled
        on daily.asset_id = ruled.asset_id and daily.local_date between ruled.starts_at::date and ruled.ends_at::date
    where lost_mw >= 0.15 * daily.recorded_max_mw
),

-- A long weekend does not end a spell.
numbered_days as (
    select
        *,
        count(*) filter (local_date - previous_date > 5) over (partition by asset_id order by local_date) as spell
    from lost_days
),

spells as (
    select
        asset_id,
        min(local_date) as starts_on,
        max(local_date) as ends_on,
        median(lost_mw) as size_mw,
        median(lost_mw / recorded_max_mw) as share_of_peak
    from numbered_days
    group by asset_id, spell
    having count(*) >= 4
)

select
    latest.*,
    earlier.starts_on as earlier_starts_on
from spells as latest
inner join spells as earlier using (asset_id)
where abs(latest.starts_on - earlier.starts_on - 365) <= 28 and latest.size_mw / earlier.size_mw between 0.4 and 2.5
qualify row_number() over (partition by asset_id order by latest.starts_on desc, earlier.starts_on desc) = 1
