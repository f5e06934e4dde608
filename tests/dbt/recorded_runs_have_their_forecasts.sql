-- In each region, the published forecast has twelve intervals of the specification for each recorded run, and no more.
with forecast as (
    select * from {{ ref('predispatch_forecast') }}
),

run_record as (
    select * from {{ ref('pd_run_record') }}
),

counts as (
    select
        region_id,
        count(*) as intervals
    from forecast
    where method = 'specification'
    group by region_id
    union all
    select
        region_id,
        -12 * count(*) as intervals
    from run_record
    group by region_id
)

select region_id from counts
group by region_id
having sum(intervals) != 0
