-- Each asset's usual seasonal peak of late, after rooftop PV and without large customers: the median of its last three.
with daily as (
    select * from {{ ref('daily_demand') }}
),

seasons as (
    select * from {{ ref('four_seasons') }}
),

forecast_assets as (
    select * from {{ ref('forecast_assets') }}
),

peaks as (
    select
        daily.asset_id,
        seasons.season,
        seasons.season_year,
        max(daily.net_max_mw) as peak_mw
    from daily
    asof inner join seasons
        on daily.region_id = seasons.region_id and daily.local_date >= seasons.starts_on
    where daily.net_max_mw is not null
    group by all
)

select
    asset_id,
    season,
    list_median(max_by(peak_mw, season_year, 3)) as peak_mw
from peaks
semi join (select * from forecast_assets where role != 'no_history' and not is_retired) as live
    using (asset_id)
group by all
