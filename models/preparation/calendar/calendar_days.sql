-- Each local day of each region: its season, and whether it is a working day (AEMO 2016 §2.3.2).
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
),

christmas as (
    select
        {{ setting('calendar.christmas_starts') }} as starts,
        {{ setting('calendar.christmas_ends') }} as ends
)

select
    regions.region_id,
    days.local_date,
    seasons.season,
    seasons.season_year,
    holidays.holiday_name,
    case
        when holidays.holiday_name is not null then 'holiday'
        when isodow(days.local_date) > 5 then 'weekend'
        when strftime(days.local_date, '%m-%d') between christmas.starts and christmas.ends then 'christmas'
        when christmas.starts > christmas.ends and strftime(days.local_date, '%m-%d') >= christmas.starts
            then 'christmas'
        when christmas.starts > christmas.ends and strftime(days.local_date, '%m-%d') <= christmas.ends
            then 'christmas'
        else 'working'
    end as day_type
from days
cross join christmas
cross join regions
left join holidays
    on regions.region_id = holidays.region_id and days.local_date = holidays.local_date
left join seasons
    on regions.region_id = seasons.region_id and days.local_date between seasons.starts_on and seasons.ends_on
