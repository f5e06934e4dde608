-- The region's monthly PV additions in its outlook, as a multiple of its recent ones: those of the last four years,
-- or of the outlook's first year if it starts later than a year ago.
with given as (
    select * from {{ ref('pv_outlook') }}
),

months as (
    select * from {{ ref('forecast_months') }}
),

monthly as (
    {{ by_month('given', 'scenario, region_id', 'capacity_mw', 'extended') }}
),

starts as (
    select
        scenario,
        region_id,
        min(month) as first_month
    from given
    group by all
),

additions as (
    select
        scenario,
        region_id,
        month,
        months.months_ahead,
        month > starts.first_month and months.months_ahead > -48
        and (months.months_ahead <= 0 or month <= starts.first_month + interval 1 year) as is_recent,
        monthly.capacity_mw - lag(monthly.capacity_mw) over (partition by scenario, region_id order by month)
            as added_mw
    from monthly
    inner join starts using (scenario, region_id)
    inner join months using (month)
),

-- Every scenario is measured against the central one, so that a faster one is faster from its first year.
recent as (
    select
        region_id,
        coalesce(avg(added_mw) filter (scenario = 'central'), avg(added_mw)) as added_mw
    from additions
    where is_recent
    group by all
)

select
    additions.scenario,
    region_id,
    additions.month,
    greatest(additions.added_mw, 0) / recent.added_mw as pace
from additions
inner join recent using (region_id)
where additions.months_ahead > 0 and recent.added_mw > 0
