-- The assets that were out of service when the data ended: by the register, or because all their meters had stopped.
with events as (
    select * from {{ ref('events') }}
),

members as (
    select * from {{ ref('metered_members') }}
),

spans as (
    select * from {{ ref('service_spans') }}
),

assets as (
    select * from {{ ref('assets') }}
),

regions as (
    select * from {{ ref('region_records') }}
),

wound_down as (
    select asset_id from events
    where kind = 'retirement' and is_applied
),

meters as (
    select
        members.ancestor_id as asset_id,
        bool_and(spans.is_retired or asset_id in (select asset_id from wound_down)) as is_retired,
        max(spans.last_day) as last_day
    from members
    inner join spans using (asset_id)
    group by all
)

select
    asset_id,
    case
        when assets.retired_on <= regions.data_ends_on then 'Retired on ' || assets.retired_on || '.'
        when meters.last_day >= regions.data_ends_on - {{ setting('cleaning.retired_after_days') }}::integer
            then 'Its demand had fallen to almost nothing by ' || meters.last_day || '.'
        else 'No usable demand since ' || meters.last_day || '.'
    end as reason
from assets
left join regions using (region_id)
left join meters using (asset_id)
where meters.is_retired or assets.retired_on <= regions.data_ends_on
