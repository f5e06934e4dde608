{{ to_half_hours(ref('stg_pv_trace'), 'trace_id', 'output_per_unit') }}
