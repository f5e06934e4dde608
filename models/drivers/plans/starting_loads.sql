-- What each asset has to give before any plan: its own load and its large customers'. An asset without history has
-- only what past plans brought it. If there are none, and none to come, its load is unknown and so has no limit.
with forecast_assets as (
    select * from {{ ref('forecast_assets') }}
),

plans as (
    select * from {{ ref('plans') }}
),

large_customer_loads as (
    select * from {{ ref('large_customer_loads') }}
),

peaks as (
    select * from {{ ref('recent_peaks') }}
),

register as (
    select * from {{ ref('assets') }}
),

assets as (
    select * from forecast_assets
    where role in ('own_history', 'no_history') and not is_retired
),

ends as (
    {{ plan_ends('plans') }}
),

seasons as (
    select unnest(['summer', 'autumn', 'winter', 'spring']) as season
),

brought as (
    select
        ends.end_id as asset_id,
        seasons.season,
        sum(ends.end_mw * ends.share_in_history * {{ season_weight('ends.season', 'seasons.season') }}) as load_mw,
        bool_or(ends.end_mw > 0) as has_gains
    from ends
    cross join seasons
    group by all
),

customers as (
    select
        asset_id,
        season,
        max(industrial_loads_mw) as load_mw
    from large_customer_loads
    where extreme = 'max' and basis = 'non_coincident'
    group by all
)

select
    asset_id,
    season,
    case
        when assets.role = 'own_history' then coalesce(peaks.peak_mw, 'infinity'::double)
    end as own_mw,
    coalesce(customers.load_mw, 0) as large_customers_mw,
    case
        when assets.role = 'own_history' then 0
        when brought.has_gains or customers.load_mw is not null or assets.is_idle then greatest(brought.load_mw, 0)
        else 'infinity'::double
    end as unmetered_mw
from assets
cross join seasons
left join peaks using (asset_id, season)
left join customers using (asset_id, season)
left join brought using (asset_id, season)
where asset_id in (
        select coalesce(register.mesh_id, asset_id) from register
        where asset_id in (select end_id from ends)
    )
