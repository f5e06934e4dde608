-- Every value that a refresh has read, the runs that it bears on, and the refreshes that saw it. One that is no longer
-- in the inputs is gone, unless it was struck out as a correction, in which case it is forgotten.
with dispatch as (
    select * from {{ ref('pd_dispatch') }}
),

forecast_reach as (
    select * from {{ ref('pd_forecast_reach') }}
),

file_coverage as (
    select * from {{ ref('pd_file_coverage') }}
),

request as (
    select * from {{ ref('pd_request') }}
),

earlier as (
    {{ earlier_record('pd_input_record', {
        'region_id': 'varchar', 'input_name': 'varchar', 'interval_end': 'timestamp', 'issued_at': 'timestamp',
        'source_file': 'varchar', 'first_run': 'timestamp', 'last_run': 'timestamp',
        'first_refresh': 'integer', 'last_refresh': 'integer'
    }) }}
),

supplied as (
    {%- for measure in ('initial_supply_mw', 'total_demand_mw') %}
        select
            region_id,
            '{{ measure }}' as input_name,
            interval_end,
            timestamp '1800-01-01' as issued_at,
            {{ measure }}_file as source_file,
            interval_end as first_run,
            interval_end + {{ reading_reach() }} as last_run
        from dispatch
        where {{ measure }} is not null
        union all
    {%- endfor %}
    select
        region_id,
        'half_hour_forecast' as input_name,
        interval_end,
        issued_at,
        null as source_file,
        first_run,
        last_run
    from forecast_reach
),

seen as (
    select
        region_id,
        input_name,
        interval_end,
        issued_at,
        coalesce(supplied.source_file, earlier.source_file) as source_file,
        least(supplied.first_run, earlier.first_run) as first_run,
        greatest(supplied.last_run, earlier.last_run) as last_run,
        coalesce(earlier.first_refresh, request.refresh_number) as first_refresh,
        if(supplied.first_run is null, earlier.last_refresh, request.refresh_number) as last_refresh,
        supplied.first_run is null as is_gone
    from supplied
    full join earlier using (region_id, input_name, interval_end, issued_at)
    cross join request
)

select * from seen
where not is_gone and first_run <= last_run
union all
select seen.* from seen
anti join file_coverage
    on seen.region_id = file_coverage.region_id and seen.interval_end = file_coverage.interval_end
        and seen.input_name != 'half_hour_forecast'
        -- A format 1 file did not say which input file a reading came from.
        and coalesce(seen.source_file, file_coverage.source_file) = file_coverage.source_file
where seen.is_gone
