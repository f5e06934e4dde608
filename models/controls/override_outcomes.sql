-- Whether each override took effect. One that names a finding that gridpeak once made, but no longer does, has
-- lapsed; so has any that an as-of run cannot place. Any other that matches nothing is a fault.
with choice_overrides as (
    select * from {{ ref('choice_overrides') }}
),

options as (
    select * from {{ ref('asset_options') }}
),

made as (
    select * from {{ ref('cp_choices') }}
),

assets as (
    select * from {{ ref('assets') }}
),

series_names as (
    select * from {{ ref('stg_series_names') }}
),

screening_findings as (
    select * from {{ ref('screening_findings') }}
),

events as (
    select * from {{ ref('events') }}
),

excluded_days as (
    select * from {{ ref('excluded_days') }}
),

daily_demand as (
    select * from {{ ref('daily_demand') }}
),

stg_overrides as (
    select * from {{ ref('stg_overrides') }}
),

verdicts as (
    select * from {{ ref('finding_verdicts') }}
),

choices_met as (
    select overrides.override_id
    from choice_overrides as overrides
    inner join options using (asset_id, season)
    inner join made using (asset_id, season)
    where case overrides.choice
            when 'station' then made.station_id = options.fixed_station_id
            when 'weather_variable' then options.weather_variable in (made.weather_variable, 'best_fit')
            when 'starting_point' then options.starting_point in (made.starting_point, 'tested', 'with_growth')
            when 'growth' then options.growth in (made.growth_basis, 'reviewed', 'tested')
            else true
        end and case overrides.choice
            when 'power_factor' then true
            when 'starting_point' then made.start_basis is not null
            when 'growth' then made.start_basis is not null
            else made.start_basis = 'normalised'
        end
),

-- No later data could make these match.
misnamed as (
    select overrides.override_id
    from choice_overrides as overrides
    inner join options using (asset_id, season)
    inner join assets using (asset_id)
    where assets.role = 'mesh_member' or case overrides.choice
            when 'station'
                then ('station', options.fixed_station_id) not in (select (kind, name) from series_names)
            when 'weather_variable'
                then options.weather_variable not in ('max_min', 'mean', 'hour', 'humidity', 'best_fit')
                    and ('driver', options.weather_variable) not in (select (kind, name) from series_names)
        end
),

applied as (
    select override_id from choices_met
    union distinct
    select override_id from screening_findings
    union distinct
    select override_id from events
    union distinct
    select unnest(override_ids) as override_id
    from excluded_days
    semi join daily_demand using (asset_id, local_date)
)

select
    overrides.*,
    case
        when applied.override_id is not null then 'applied'
        when override_id in (select override_id from misnamed) then 'unmatched'
        when coalesce(verdicts.is_genuine, {{ setting('as_of') }} is not null) then 'lapsed'
        else 'unmatched'
    end as status,
    case
        when overrides.override in ('accept_finding', 'reject_finding')
            then 'no finding at this asset has that id. Copy it from data_findings.finding_id.'
        when overrides.override = 'exclude_dates' then 'the asset has no demand on those days. Check the dates.'
        when override_id not in (select override_id from choice_overrides)
            then 'another override settles the same choice. Keep one.'
        else 'the asset is not forecast from its own history, or lacks what that choice needs '
            || '(the station''s weather, the driver, enough years, population, a system forecast). See asset_status.'
    end as why_unmatched
from stg_overrides as overrides
left join applied using (override_id)
left join verdicts using (override_id)
where overrides.override != 'sign_off'  -- it changes no forecast, and has its own model
