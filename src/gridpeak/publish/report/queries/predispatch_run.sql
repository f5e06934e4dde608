-- The run that was last asked for, after the three hours that led to it.
select region_id, method, interval_end, demand_mw, low_mw, high_mw
from marts.predispatch_forecast
semi join marts.predispatch_status using (region_id, run_interval_end)
union all
select region_id, 'actual' as method, interval_end, total_demand_mw, null as low_mw, null as high_mw
from whole.five_minute.pd_intervals
inner join marts.predispatch_status using (region_id)
where interval_end between run_interval_end - interval 3 hour and run_interval_end + interval 55 minute
    and interval_end <= greatest(run_interval_end, (select data_ends_at from marts.predispatch_info))
    and total_demand_mw is not null
order by all
