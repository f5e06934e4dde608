models:
  - name: pd_adaptive_runs
    description: The adaptive forecast of the due runs, as lists. One row for each region_id, run_interval_end.
    data_tests:
      - step_grain: {arguments: {columns: [region_id, run_interval_end]}}
