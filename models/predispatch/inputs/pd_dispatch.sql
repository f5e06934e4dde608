-- One row for each interval. An ordinary run comes before an intervention, and then the last file and row.
{% set measures = ['initial_supply_mw', 'total_demand_mw'] %}

with readings as (
    select
        region_id,
        interval_end,
        source_file,
        source_row,
        {%- for measure in measures %}
            {{ within_limits('dispatch', measure) }} as {{ measure }},
        {%- endfor %}
        coalesce(intervention, 0) = 0 as is_ordinary,
        (is_ordinary, source_file, source_row) as precedence
    from {{ ref('stg_dispatch') }}
)

select
    region_id,
    interval_end,
    {%- for measure in measures %}
        arg_max({{ measure }}, precedence) as {{ measure }},
        arg_max(readings.source_file, precedence) filter (readings.{{ measure }} is not null) as {{ measure }}_file,
    {%- endfor %}
    arg_max(source_file, precedence) as source_file,
    arg_max(source_row, precedence) as source_row,
    max(readings.total_demand_mw) filter (is_ordinary) - min(readings.total_demand_mw) filter (is_ordinary)
        as conflict_mw
from readings
where coalesce(readings.initial_supply_mw, readings.total_demand_mw) is not null
group by region_id, interval_end
