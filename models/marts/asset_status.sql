with assumptions as (
    select
        asset_id,
        season,
        string_agg(detail, ' ' order by topic, detail) as details
    from {{ ref('forecast_assumptions') }}
    group by all
)

select
    asset_id,
    'connection_point' as method,
    season,
    status.status,
    coalesce(status.reason, assumptions.details, 'Every step of the method applied.') as reason
from {{ ref('cp_status') }} as status
left join assumptions using (asset_id, season)
order by all
