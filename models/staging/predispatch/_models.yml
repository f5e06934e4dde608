models:
  - name: stg_dispatch
    description: >-
      Five-minute readings, as each file gives them. One row for each region_id, interval_end, source_file, source_row.
    data_tests:
      - step_grain: {arguments: {columns: [region_id, interval_end, source_file, source_row]}}

  - name: stg_dispatch_caps
    description: >-
      The supplied limits on a five-minute change. One row for each region_id.
    data_tests:
      - step_grain: {arguments: {columns: [region_id]}}

  - name: stg_half_hour_forecast
    description: >-
      The half-hourly forecast, as each file gives it. One row for each region_id, interval_end, issued_at, source_file,
      source_row.
    data_tests:
      - step_grain: {arguments: {columns: [region_id, interval_end, issued_at, source_file, source_row]}}
