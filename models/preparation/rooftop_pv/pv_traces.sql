-- PV output per unit of capacity (AEMO 2016 §2.2.1): supplied, else modelled, else typical for the month and hour.
with pv_sources as (
    select * from {{ ref('pv_sources') }}
),

half_hours as (
    select * from {{ ref('half_hours') }}
),

supplied as (
    select * from {{ ref('supplied_pv_traces') }}
),

modelled as (
    select * from {{ ref('modelled_pv_traces') }}
),

pv_capacity as (
    select * from {{ ref('pv_capacity') }}
),

data_span as (
    select * from {{ ref('data_span') }}
),

sources as (
    select distinct
        pv_source_id,
        region_id,
        trace_id,
        station_id
    from pv_sources
),

known as (
    select
        sources.pv_source_id,
        half_hours.interval_end,
        coalesce(supplied.output_per_unit, modelled.output_per_unit) as known_per_unit,
        case
            when supplied.output_per_unit is not null then 'supplied' else coalesce(modelled.source, 'typical')
        end as source
    from sources
    inner join half_hours using (region_id)
    left join supplied using (trace_id, interval_end)
    left join modelled using (station_id, interval_end)
    where half_hours.month >= least(
            (select min(month) from pv_capacity where capacity_mw > 0),
            (select simulated_from from data_span)
        )
),

typical as (
    select
        pv_source_id,
        month(interval_end) as month_of_year,
        interval_end::time as time_of_day,
        avg(known_per_unit) as month_per_unit,
        avg(month_per_unit) over (partition by pv_source_id, time_of_day) as year_per_unit
    from known
    group by pv_source_id, month_of_year, time_of_day
)

select
    known.pv_source_id,
    known.interval_end,
    -- a trace that lists only daylight hours has nothing at night
    round(coalesce(known.known_per_unit, typical.month_per_unit, typical.year_per_unit, 0), 5) as output_per_unit,
    known.source
from known
inner join typical
    on known.pv_source_id = typical.pv_source_id
        and month(known.interval_end) = typical.month_of_year
        and known.interval_end::time = typical.time_of_day
