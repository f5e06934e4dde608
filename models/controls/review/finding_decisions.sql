-- What each peak would gain if the forecaster ruled the other way on a finding that no one has ruled on yet.
with peaks as (
    select * from {{ ref('peak_parts') }}
),

findings as (
    select * from {{ ref('event_findings') }}
),

step_effects as (
    select * from {{ ref('cal_step_effects') }}
),

assets as (
    select * from {{ ref('assets') }}
),

regions as (
    select * from {{ ref('region_records') }}
),

actuals as (
    select * from {{ ref('seasonal_extremes') }}
),

days as (
    select * from {{ ref('daily_demand') }}
),

seasons as (
    select * from {{ ref('four_seasons') }}
),

repeated_peaks as (
    select * from {{ ref('repeated_peaks_set_aside') }}
),

open_findings as (
    select
        findings.*,
        (regions.data_ends_on - findings.ends_at::date) / 365.25 as age_years,
        format('{:+.1f} MW on {}', findings.size_mw, findings.starts_at::date::varchar) as what
    from findings
    inner join assets using (asset_id)
    inner join regions using (region_id)
    where findings.override_reason is null and findings.finding_id is not null
),

-- The calibrated trend is learnt again. Without that method, a step is taken to matter a quarter less each year.
steps as (
    select
        asset_id,
        finding_id as decision,
        season,
        peaks.season_year,
        if(steps.action = 'kept', 'accept_finding', 'reject_finding') as override,
        finding_id as value,
        case steps.kind
            when 'possible_step' then 'A possible step of ' || steps.what || ' was left in'
            when 'transfer' then 'History is restated for a transfer of ' || steps.what
            else 'History is restated for an unexplained step of ' || steps.what
        end || ' (' || finding_id || ')' as situation,
        if(steps.action = 'kept', 'accepting it', 'rejecting it') as remedy,
        (peaks.start_mw + peaks.growth_mw) * coalesce(
            step_effects.shares[peaks.seasons_ahead],
            if(steps.action = 'kept', 1, -1) * greatest(least(steps.share_of_peak, 1), -1) * pow(0.75, steps.age_years)
        ) as effect_mw
    from open_findings as steps
    inner join peaks using (asset_id)
    left join step_effects using (asset_id, finding_id, season)
    where steps.kind in ('possible_step', 'permanent_step', 'transfer')
),

latest_peaks as (
    select *
    from actuals
    where extreme = 'max'
    qualify row_number() over (partition by asset_id, season order by season_year desc) <= 4
),

-- A spike or a scale error is no matter of judgement, but load that was switched in may come back.
lowered_peaks as (
    select
        latest_peaks.*,
        open_findings.finding_id
    from latest_peaks
    inner join assets using (asset_id)
    inner join seasons using (region_id, season, season_year)
    inner join days
        on latest_peaks.asset_id = days.asset_id and days.local_date between seasons.starts_on and seasons.ends_on
            and abs(days.recorded_max_mw - latest_peaks.recorded_mw) < 1e-5
    inner join open_findings
        on latest_peaks.asset_id = open_findings.asset_id and open_findings.kind = 'switching'
            and days.local_date between open_findings.starts_at::date and open_findings.ends_at::date
    where latest_peaks.cleaned_mw < 0.95 * latest_peaks.recorded_mw and latest_peaks.recorded_mw > 0
    qualify row_number() over (
            partition by latest_peaks.asset_id, latest_peaks.season, latest_peaks.season_year
            order by open_findings.size_mw desc, open_findings.finding_id asc
        ) = 1
)

select * from steps -- noqa: AM07
union all by name
-- The calibrated start is corrected by the mean miss of the last four peaks.
select
    asset_id,
    format('{} in {} {}', lowered.finding_id, season, lowered.season_year) as decision,
    season,
    peaks.season_year,
    'reject_finding' as override,
    lowered.finding_id as value,
    format(
        'Cleaning lowered its {} {} peak from {:.1f} to {:.1f} MW ({})',
        season, lowered.season_year, lowered.recorded_mw, lowered.cleaned_mw, lowered.finding_id
    ) as situation,
    'rejecting that finding' as remedy,
    (lowered.recorded_mw - lowered.cleaned_mw) / 4 as effect_mw
from lowered_peaks as lowered
inner join peaks using (asset_id, season)
union all by name
select
    asset_id,
    finding_id || ' lasts' as decision,
    peaks.season,
    peaks.season_year,
    'A change of ' || what || ' had not ended, and may be permanent (' || finding_id || ')' as situation,
    'listing it in load_changes' as remedy,
    size_mw as effect_mw
from open_findings
inner join peaks using (asset_id)
where detail like '%may be permanent%'
union all by name
select
    asset_id,
    'repeated peak' as decision,
    peaks.season,
    peaks.season_year,
    format(
        'A peak of {:+.1f} MW from {} was set aside, as was a like one from {}',
        repeated_peaks.size_mw, repeated_peaks.starts_on::varchar, repeated_peaks.earlier_starts_on::varchar
    ) as situation,
    'keeping it as a yearly one' as remedy,
    repeated_peaks.size_mw as effect_mw
from repeated_peaks
inner join peaks using (asset_id)
