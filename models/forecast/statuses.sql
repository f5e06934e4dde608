-- Whether each method forecasts an asset, and what it assumed or why it could not.
with cp_status as (
    select * from {{ ref('cp_status') }}
),

hh_status as (
    select * from {{ ref('hh_status') }}
),

cal_status as (
    select * from {{ ref('cal_status') }}
),

all_assumptions as (
    select * from {{ ref('assumptions') }}
),

statuses as (
    select
        *,
        'connection_point' as method
    from cp_status
    union all by name
    select
        *,
        'half_hourly' as method
    from hh_status
    union all by name
    select
        *,
        'calibrated' as method
    from cal_status
),

assumptions as (
    select
        asset_id,
        method,
        season,
        string_agg(detail, ' ' order by topic, detail) as details
    from all_assumptions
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
