select region_id, run_interval_end, status, reason, ahead.demand_mw, ahead.low_mw, ahead.high_mw
from marts.predispatch_status
left join (select * from marts.predispatch_forecast where method = 'adaptive' and interval_number = 12) as ahead
    using (region_id, run_interval_end)
order by region_id
