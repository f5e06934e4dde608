-- Over the runs of the seven days up to the one last asked for.
with runs as (
    select forecast.*
    from marts.predispatch_forecast as forecast
    inner join marts.predispatch_status as status using (region_id)
    where forecast.run_interval_end between status.run_interval_end - interval 7 day and status.run_interval_end
)

select
    region_id, method, interval_number, count(*) as runs,
    round(avg(abs(runs.demand_mw - actual.total_demand_mw)), 6) as error_mw,
    avg((actual.total_demand_mw between runs.low_mw and runs.high_mw)::integer) as band_coverage
from runs
inner join whole.five_minute.pd_intervals as actual using (region_id, interval_end)
where interval_number > 1 and actual.total_demand_mw is not null
    and interval_end <= (select data_ends_at from marts.predispatch_info)
group by all
order by all
