-- What each method had to assume, in words.
with assumptions as (
    select
        asset_id,
        'connection_point' as method,
        season,
        topic,
        detail
    from {{ ref('cp_assumptions') }}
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
    from {{ ref('override_outcomes') }} as overrides
    inner join {{ ref('cp_status') }} as status using (asset_id)
    where overrides.status = 'applied'
        and status.status = 'forecast'
        and coalesce(overrides.season = status.season, true)
        and (
            overrides.override_id not in (select override_id from {{ ref('choice_overrides') }})
            or (overrides.override_id, status.season) in (
                select (override_id, season) from {{ ref('choice_overrides') }}
            )
        )
    union all by name
    select
        *,
        'half_hourly' as method
    from {{ ref('hh_assumptions') }}
)

select * from assumptions
where {{ is_published('method') }}
