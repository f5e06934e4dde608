-- The wanted runs that the history allows. One is due if it is new, or if anything that it could depend on has
-- changed: the readings of the 45 days up to it, the caps, the supplied forecast, the settings or gridpeak itself.
with hashed as (
    select
        *,
        bit_xor(hash(interval_end, initial_supply_mw, total_demand_mw))
        filter (coalesce(initial_supply_mw, total_demand_mw) is not null) over (
            partition by region_id order by interval_end range between interval 45 day preceding and current row
        ) as readings_hash
    from {{ ref('pd_intervals') }}
),

supplied as (
    select
        region_id,
        unnest([interval_end::date, interval_end::date - 1]) as day,
        hash(interval_end, issued_at, demand_mw) as row_hash
    from {{ ref('pd_half_hour_forecast') }}
),

wanted as (
    select
        region_id,
        hashed.interval_end as run_interval_end,
        day,
        hashed.total_demand_mw as first_mw,
        coalesce(hashed.previous_total_mw, hashed.initial_supply_mw, hashed.total_demand_mw) as initial_mw,
        history.is_total_only or hashed.is_total_only as is_total_demand_only,
        hash(
            hashed.readings_hash, caps.lower_cap_mw, caps.upper_cap_mw, forecasts.rows_hash,
            {{ setting('calendar.extra_holidays') }}, {{ setting('code_hash') }}
        )::varchar as inputs_hash
    from hashed
    cross join {{ ref('pd_request') }} as request
    inner join {{ ref('pd_history') }} as history using (region_id, day)
    left join {{ ref('pd_caps') }} as caps using (region_id)
    left join (
        select
            region_id,
            day,
            bit_xor(row_hash) as rows_hash
        from supplied
        group by all
    ) as forecasts using (region_id, day)
    where (
        hashed.interval_end between request.live_from and request.newest
        or list_contains(request.named_runs, hashed.interval_end)
    )
    and history.weekdays + history.weekend_days >= {{ setting('predispatch.min_history_days') }}
    and if(isodow(day) > 5, history.weekend_days, history.weekdays) > 0
    and if(isodow(hashed.interval_end + interval 50 minute) > 5, history.weekend_days, history.weekdays) > 0
),

published as (
    {{ published_runs() }}
)

select
    wanted.*,
    coalesce(published.inputs_hash != wanted.inputs_hash, true) as is_due
from wanted
left join published using (region_id, run_interval_end)
where wanted.initial_mw is not null
