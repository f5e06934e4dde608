-- Each reason for a person to look at an asset. Its weight is about the share of the forecast that is in doubt.
with choice_overrides as (
    select * from {{ ref('choice_overrides') }}
),

cp_choices as (
    select * from {{ ref('cp_choices') }}
),

findings as (
    select * from {{ ref('event_findings') }}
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

cp_baseline as (
    select * from {{ ref('cp_baseline') }}
),

repeated_peaks_set_aside as (
    select * from {{ ref('repeated_peaks_set_aside') }}
),

third_party_gaps as (
    select * from {{ ref('third_party_gaps') }}
),

statuses as (
    select * from {{ ref('statuses') }}
),

recorded_days as (
    select * from {{ ref('recorded_days') }}
),

usage as (
    select * from {{ ref('plan_usage') }}
),

plans as (
    select * from {{ ref('plans') }}
),

override_outcomes as (
    select * from {{ ref('override_outcomes') }}
),

settled as (
    select
        asset_id,
        season,
        list(choice) as choices
    from choice_overrides
    group by all
),

made as (
    select
        *,
        coalesce(settled.choices, []) as settled_choices
    from cp_choices
    left join settled using (asset_id, season)
    where start_basis != 'planned'
),

-- A finding matters less the older it is, and not at all once the forecaster has ruled on it.
open_findings as (
    select
        findings.*,
        least(abs(findings.share_of_peak), 1)
        * pow(0.75, (regions.data_ends_on - findings.ends_at::date) / 365.25) as weight,
        format('{:+.1f} MW on {}', findings.size_mw, findings.starts_at::date::varchar) as what
    from findings
    inner join assets using (asset_id)
    inner join regions using (region_id)
    where findings.override_reason is null and findings.share_of_peak is not null
),

latest_peaks as (
    select
        actuals.*,
        made.start_year
    from actuals
    inner join made using (asset_id, season)
    where actuals.extreme = 'max' and actuals.season_year > made.start_year - 3
),

first_years as (
    select
        asset_id,
        season,
        arg_min(trend_offset_mw / nullif(start_mw, 0), season_year) as offset_share
    from cp_baseline
    where poe = 50 and scenario = 'central'
    group by all
),

reasons as (
    select
        asset_id,
        if(kind = 'possible_step', 1, if(counterpart_id is null, 0.5, 0.25)) * weight as weight,
        case kind
            when 'possible_step' then 'A possible step of ' || what || ' was left in'
            when 'transfer' then 'History is restated for a transfer of ' || what
            else 'History is restated for an unexplained step of ' || what
        end || ' (' || finding_id || ').' as reason
    from open_findings
    where kind in ('possible_step', 'permanent_step', 'transfer')
    union all
    select
        asset_id,
        weight,
        'A change of ' || what || ' had not ended, and may be permanent (' || finding_id || ').' as reason
    from open_findings
    where detail like '%may be permanent%'
    union all
    select
        asset_id,
        0.5 * least(1 - cleaned_mw / recorded_mw, 0.3) as weight,
        format(
            'Cleaning lowered its {} {} peak from {:.1f} to {:.1f} MW.', season, season_year, recorded_mw, cleaned_mw
        )
            as reason
    from latest_peaks
    where cleaned_mw < 0.95 * recorded_mw and recorded_mw > 0
    union all
    select
        asset_id,
        0.5 * least(share_of_peak, 1) as weight,
        format(
            'A peak of {:+.1f} MW from {} was set aside, as was a like one from {}. If it comes each year, the '
            || 'forecast is too low.', size_mw, starts_on::varchar, earlier_starts_on::varchar
        ) as reason
    from repeated_peaks_set_aside
    union all
    select
        asset_id,
        0.2 * (1 - coverage) as weight,
        format('Its {} {} has {:.0f}% of its readings.', season, season_year, 100 * coverage) as reason
    from latest_peaks
    where season_year = start_year and coverage < 0.8
    union all
    select
        asset_id,
        if(start_basis = 'scaled_from_peers', 0.25, 0.06) as weight,
        format('Its {} trend has {}, so its growth is {}.', season, review_flags, growth_basis) as reason
    from made
    where review_flags is not null and not list_contains(settled_choices, 'growth')
    union all
    select
        asset_id,
        abs(first_years.offset_share) as weight,
        format('Its {} forecast starts {:+.0f}% from its last normalised year.', season, 100 * first_years.offset_share)
            as reason
    from first_years
    inner join made using (asset_id, season)
    where abs(first_years.offset_share) > 0.05 and not list_contains(made.settled_choices, 'starting_point')
    union all
    select
        asset_id,
        0.04 as weight,
        format('Weather explains little of its {} demand (R² {:.2f}).', season, weather_r_squared) as reason
    from made
    where not is_weather_sensitive
    union all
    select
        asset_id,
        0.5 * least(abs(arg_max(difference_share, abs(difference_share))), 1) as weight,
        format('It differs from {} by up to {:+.0f}%.', source, 100 * arg_max(difference_share, abs(difference_share)))
            as reason
    from third_party_gaps
    where abs(difference_share) > 0.1
    group by asset_id, source
    union all
    select
        asset_id,
        0.5 as weight,
        format('It is in service but {} has no {} forecast. {}', method, season, reason) as reason
    from statuses
    where asset_id in (select asset_id from recorded_days)
    -- what the inputs do not allow a simulation at all is no one asset's matter
    qualify status = 'not_forecast'
        and (method = 'connection_point' or bool_or(status = 'forecast') over (partition by method, season))
    union all
    select
        if(plans.change_mw > 0, plans.from_asset_id, plans.asset_id) as asset_id,
        0.5 * usage.shortfall_mw / abs(plans.change_mw) + 0.02 as weight,
        format('A plan for {} takes {:.1f} MW more than it has today.', plans.listed_on, usage.shortfall_mw) as reason
    from usage
    inner join plans using (source_file, source_row)
    where usage.shortfall_mw > 0.1 * abs(plans.change_mw)
    union all
    select
        asset_id,
        0.1 as weight,
        'The finding that an override names is no longer made (' || value || ').' as reason
    from override_outcomes
    where status = 'lapsed' and override like '%_finding'
)

select *
from reasons
where weight >= 0.02
    and asset_id in (select asset_id from statuses where status in ('forecast', 'not_forecast'))
