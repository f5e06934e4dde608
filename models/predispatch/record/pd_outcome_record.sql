-- The demand that followed, which runs are scored against. It takes corrections, and outlasts its input files.
with intervals as (
    select * from {{ ref('pd_intervals') }}
),

input_record as (
    select * from {{ ref('pd_input_record') }}
),

request as (
    select * from {{ ref('pd_request') }}
),

earlier as (
    {{ earlier_record(
        'pd_outcome_record', {'region_id': 'varchar', 'interval_end': 'timestamp', 'demand_mw': 'double'}
    ) }}
),

-- An outcome is its interval's TOTALDEMAND or, failing that, comes from the next interval's INITIALSUPPLY.
losses as (
    select
        region_id,
        if(input_name = 'total_demand_mw', interval_end, interval_end - interval 5 minute) as interval_end,
        bool_or(input_name = 'total_demand_mw') as is_total_gone
    from input_record
    where is_gone and input_name != 'half_hour_forecast'
    group by all
),

kept as (
    select * from earlier
    inner join losses using (region_id, interval_end)
),

supplied as (
    select intervals.* from intervals
    cross join request
    where intervals.demand_mw is not null and intervals.interval_end <= request.newest
)

select
    region_id,
    interval_end,
    if(kept.is_total_gone, kept.demand_mw, coalesce(supplied.demand_mw, kept.demand_mw)) as demand_mw
from supplied
full join kept using (region_id, interval_end)
