-- Each reason to list an asset: a material decision, something that must be mended, or a sign-off that has lapsed.
-- A weight is about the share of the forecast that is at stake. An asset whose sign-off holds has no reasons.
with decision_effects as (
    select * from {{ ref('decision_effects') }}
),

sign_offs as (
    select * from {{ ref('sign_offs') }}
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

reasons as (
    select
        asset_id,
        least(abs(effect_share), 1) + if(moves_constraint, 0.05, 0) as weight,
        effect_mw,
        effect_share,
        format(
            '{}; {} would move its {} peak by {:+.1f} MW ({:+.0f}%){}.',
            situation, remedy, season_year, effect_mw, 100 * effect_share,
            if(moves_constraint, format(
                ', and its constraint year from {} to {}',
                coalesce(constraint_year::varchar, 'none'), coalesce(constraint_year_after::varchar, 'none')
            ), '')
        ) as reason
    from decision_effects
    where is_material
    qualify row_number() over (partition by asset_id, situation order by weight desc, decision asc) = 1
    union all by name
    select
        asset_id,
        least(coalesce(moved_share, 0.1), 1) as weight,
        moved_mw as effect_mw,
        round(sign(moved_mw) * moved_share, 4) as effect_share,
        coalesce(
            format(
                'Its {} peak was signed off at {:.1f} MW, and has moved by {:+.1f}.', season_year, signed_mw, moved_mw
            ),
            'Its sign-off names no year that is forecast now.'
        ) as reason
    from sign_offs
    qualify row_number() over (partition by asset_id order by moved_share asc, override_id desc) = 1
    union all by name
    select
        asset_id,
        0.5 as weight,
        format('It is in service but {} has no {} forecast. {}', method, season, reason) as reason
    from statuses
    where asset_id in (select asset_id from recorded_days)
    -- Only the method that leads matters, and not a season that the inputs allow no asset.
    qualify status = 'not_forecast' and method = first(method) over (
            order by method != {{ setting('planning.method') }}, method
        ) and (method = 'connection_point' or bool_or(status = 'forecast') over (partition by method, season))
    union all by name
    select
        if(plans.change_mw > 0, plans.from_asset_id, plans.asset_id) as asset_id,
        0.5 * usage.shortfall_mw / abs(plans.change_mw) + 0.02 as weight,
        format('A plan for {} takes {:.1f} MW more than it has today.', plans.listed_on, usage.shortfall_mw) as reason
    from usage
    inner join plans using (source_file, source_row)
    where usage.shortfall_mw > 0.1 * abs(plans.change_mw)
    union all by name
    select
        asset_id,
        0.1 as weight,
        'The finding that an override names is no longer made (' || value || ').' as reason
    from override_outcomes
    where status = 'lapsed' and override like '%_finding'
)

select distinct *
from reasons
where asset_id in (select asset_id from statuses where status in ('forecast', 'not_forecast'))
    and asset_id not in (select asset_id from sign_offs where status = 'applied')
