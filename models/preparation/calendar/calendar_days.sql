-- Each local day of each region: its season, and whether it is a working day (AEMO 2016 §2.3.2).
-- A weekday of the region's yearly shutdown has the day type christmas, whenever it falls.
with data_span as (
    select * from {{ ref('data_span') }}
),

regions as (
    select * from {{ ref('region_records') }}
),

holidays as (
    select * from {{ ref('public_holidays') }}
),

seasons as (
    select * from {{ ref('season_dates') }}
),

days as (
    select unnest(generate_series(calendar_from, last_day, interval 1 day))::date as local_date
    from data_span
)

select
    regions.region_id,
    days.local_date,
    seasons.season,
    seasons.season_year,
    holidays.holiday_name,
    list_contains(regions.weekend_days, isodow(days.local_date)) as is_weekend,
    case
        when holidays.holiday_name is not null then 'holiday'
        when is_weekend then 'weekend'
        when regions.shutdown_starts <= regions.shutdown_ends
            and strftime(days.local_date, '%m-%d') between regions.shutdown_starts and regions.shutdown_ends
            then 'christmas'
        when regions.shutdown_starts > regions.shutdown_ends
            and (
                strftime(days.local_date, '%m-%d') >= regions.shutdown_starts
                or strftime(days.local_date, '%m-%d') <= regions.shutdown_ends
            ) then 'christmas'
        else 'working'
    end as day_type
from days
cross join regions
left join holidays
    on regions.region_id = holidays.region_id and days.local_date = holidays.local_date
left join seasons
    on regions.region_id = seasons.region_id and days.local_date between seasons.starts_on and seasons.ends_on
