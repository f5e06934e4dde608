models:
  - name: pd_adaptive_runs
    description: The adaptive forecast of the due runs, as lists. One row for each region_id, run_interval_end.
