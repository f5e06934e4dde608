{{ merge_files(ref('stg_pv_trace'), 'trace_id', 'output_per_unit') }}
