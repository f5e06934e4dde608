-- Each asset's usual seasonal peak of late, after rooftop PV and without large customers: the median of its last three.
with peaks as (
    select
        daily.asset_id,
        seasons.season,
        seasons.season_year,
        max(daily.net_max_mw) as peak_mw
    from {{ ref('daily_demand') }} as daily
    asof inner join {{ ref('four_seasons') }} as seasons
        on daily.region_id = seasons.region_id and daily.local_date >= seasons.starts_on
    where daily.net_max_mw is not null
    group by all
)

select
    asset_id,
    season,
    list_median(max_by(peak_mw, season_year, 3)) as peak_mw
from peaks
semi join (select * from {{ ref('forecast_assets') }} where role != 'no_history' and not is_retired) as live
    using (asset_id)
group by all
