-- Each run that this build made has the specification's twelve intervals, once.
select
    region_id,
    run_interval_end
from {{ ref('pd_runs') }} as runs
left join (select * from {{ ref('predispatch_forecast') }} where method = 'specification') as forecast
    using (region_id, run_interval_end)
where runs.is_due
group by region_id, run_interval_end
having count(*) != 12 or sum(forecast.interval_number) != 78
