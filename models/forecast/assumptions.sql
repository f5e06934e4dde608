-- What each method had to assume, in words.
with cp_assumptions as (
    select * from {{ ref('cp_assumptions') }}
),

overrides as (
    select * from {{ ref('override_outcomes') }}
),

status as (
    select * from {{ ref('cp_status') }}
),

choice_overrides as (
    select * from {{ ref('choice_overrides') }}
),

hh_assumptions as (
    select * from {{ ref('hh_assumptions') }}
),

cal_assumptions as (
    select * from {{ ref('cal_assumptions') }}
),

assumptions as (
    select
        asset_id,
        'connection_point' as method,
        season,
        topic,
        detail
    from cp_assumptions
    union all
    select
        asset_id,
        'connection_point' as method,
        status.season,
        'override' as topic,
        format(
            'Override {}: {}.',
            concat_ws(' ', overrides.override, overrides.value, overrides.starts_on, 'to ' || overrides.ends_on),
            rtrim(overrides.reason, '.')
        ) as detail
    from overrides
    inner join status using (asset_id)
    where overrides.status = 'applied'
        and status.status = 'forecast'
        and coalesce(overrides.season = status.season, true)
        and (
            overrides.override_id not in (select override_id from choice_overrides)
            or (overrides.override_id, status.season) in (
                select (override_id, season) from choice_overrides
            )
        )
    union all by name
    select
        *,
        'half_hourly' as method
    from hh_assumptions
    union all by name
    select
        *,
        'calibrated' as method
    from cal_assumptions
)

select * from assumptions
where {{ is_published('method') }}
