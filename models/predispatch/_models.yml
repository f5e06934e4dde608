models:
  - name: pd_dispatch
    description: The readings, without repeats. One row for each region_id, interval_end.

  - name: pd_intervals
    description: >-
      Each interval's demand at its start and end, with the intervals next to the readings. One row for each
      region_id, interval_end.

  - name: pd_caps
    description: The limits on a change in five minutes. One row for each region_id.

  - name: pd_half_hour_forecast
    description: The supplied half-hourly forecast. One row for each region_id, interval_end, issued_at.

  - name: pd_request
    description: Which runs are wanted, as one row.

  - name: pd_history
    description: The usable days in the two weeks before a day. One row for each region_id, day.

  - name: pd_runs
    description: The wanted runs, and whether this build makes them. One row for each region_id, run_interval_end.

  - name: pd_faults
    description: Why nothing can be published.

  - name: pd_average_changes
    description: >-
      The two averages of the specification, for the due runs. One row for each region_id, run_day, is_weekend,
      time_of_day.

  - name: pd_change_profile
    description: Their ratio. One row for each region_id, run_day, is_weekend, time_of_day.

  - name: pd_raw_forecast
    description: The uncapped chain of the due runs. One row for each region_id, run_interval_end, interval_number.

  - name: pd_specification
    description: >-
      The specification's forecast of the due runs. One row for each region_id, run_interval_end, interval_number.

  - name: pd_interpolation
    description: >-
      The previous process's forecast of the due runs. One row for each region_id, run_interval_end, interval_number.
