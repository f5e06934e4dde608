-- The share of each asset's customers, and so of its PV, vehicles and batteries, that transfers have moved by each
-- month: the MW moved over its peak at the time, in the season of its larger peak.
with recent_peaks as (
    select * from {{ ref('recent_peaks') }}
),

parcels as (
    select * from {{ ref('load_parcels') }}
),

seasons as (
    select * from {{ ref('asset_seasons') }}
),

growth as (
    select * from {{ ref('load_growth') }}
),

months as (
    select * from {{ ref('forecast_months') }}
),

peaks as (
    select
        asset_id as origin_id,
        arg_max(season, (peak_mw, season)) as season,
        max(peak_mw) as peak_mw
    from recent_peaks
    where season in ('summer', 'winter')
    group by all
),

sized as (
    select
        parcels.*,
        parcels.size_mw / greatest(peaks.peak_mw * growth.customer_growth, 1e-9) as asked_share
    from parcels
    inner join peaks using (origin_id, season)
    inner join seasons
        on parcels.origin_id = seasons.asset_id and parcels.season = seasons.season
            and parcels.sized_in = seasons.season_year
    inner join growth
        on parcels.origin_id = growth.asset_id and parcels.scenario = growth.scenario and seasons.month = growth.month
    where parcels.source = 'own' and parcels.is_weighted and parcels.holder_id is not null
)

select
    sized.origin_id,
    sized.holder_id,
    sized.scenario,
    months.month,
    sum(sized.asked_share) / greatest(sum(sum(sized.asked_share)) over one_origin, 1) as share
from sized
inner join months on last_day(months.month) between sized.starts_on and sized.ends_on
group by sized.origin_id, sized.holder_id, sized.scenario, months.month
window one_origin as (partition by sized.origin_id, sized.scenario, months.month)
