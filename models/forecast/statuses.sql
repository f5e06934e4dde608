-- Whether each method forecasts an asset, and what it assumed or why it could not.
with statuses as (
    select
        *,
        'connection_point' as method
    from {{ ref('cp_status') }}
    union all by name
    select
        *,
        'half_hourly' as method
    from {{ ref('hh_status') }}
    union all by name
    select
        *,
        'calibrated' as method
    from {{ ref('cal_status') }}
),

assumptions as (
    select
        asset_id,
        method,
        season,
        string_agg(detail, ' ' order by topic, detail) as details
    from {{ ref('assumptions') }}
    group by all
)

select
    asset_id,
    method,
    season,
    statuses.status,
    coalesce(statuses.reason, assumptions.details, 'Every step of the method applied.') as reason
from statuses
left join assumptions using (asset_id, method, season)
where {{ is_published('method') }}
