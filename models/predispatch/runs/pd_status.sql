-- Whether each region has the run that was asked for, and if not, why.
with regions as (
    select
        dispatch.region_id,
        request.run_at as run_interval_end,
        {{ dispatch_day('request.run_at') }} as day,
        max(dispatch.interval_end) filter (dispatch.interval_end <= request.run_at) as latest_interval_end
    from {{ ref('pd_dispatch') }} as dispatch
    cross join {{ ref('pd_request') }} as request
    group by all
)

select
    region_id,
    run_interval_end,
    if(runs.inputs_status is null, 'not_forecast', 'forecast') as status,
    case
        when runs.inputs_status is not null
            then coalesce(nullif(concat_ws(
                    ' ',
                    if(
                        runs.first_mw is null,
                        'Dispatch has no figure for the first interval, so it is forecast too.',
                        null
                    ),
                    if(runs.is_total_demand_only, 'TOTALDEMAND stands in for INITIALSUPPLY.', null),
                    if(
                        runs.history_days < 14,
                        format('Only {} of the previous 14 days have demand.', runs.history_days),
                        null
                    ),
                    case runs.inputs_status
                        when 'changed' then 'Its inputs have changed since it was made.'
                        when 'gone' then 'Some of its inputs have been removed since it was made.'
                    end
                ), ''), 'Every step of the method applied.')
        when regions.latest_interval_end is null then 'Its dispatch data starts after that. Add earlier files.'
        when not exists (
                select 1 from {{ ref('pd_intervals') }} as intervals
                where intervals.region_id = regions.region_id and intervals.interval_end = regions.run_interval_end
                    and coalesce(intervals.previous_total_mw, intervals.initial_supply_mw, intervals.total_demand_mw)
                    is not null
            )
            then format(
                    'Its data is stale: the latest interval by then ends at {}. Add the files since.',
                    regions.latest_interval_end
                )
        else format(
                'Too little history: {} weekdays and {} weekend days of the previous 14 have five-minute demand. '
                || 'It needs {} days, with one of each kind that the run spans. Add earlier files.',
                history.weekdays, history.weekend_days, {{ setting('predispatch.min_history_days') }}
            )
    end as reason
from regions
left join {{ ref('pd_history') }} as history using (region_id, day)
left join {{ ref('pd_run_record') }} as runs using (region_id, run_interval_end)
