models:
  - name: pd_dispatch
    description: The readings, without repeats. One row for each region_id, interval_end.
    data_tests:
      - step_grain: {arguments: {columns: [region_id, interval_end]}}

  - name: pd_intervals
    description: >-
      Each interval's demand at its start and end, with the intervals next to the readings. One row for each
      region_id, interval_end.
    data_tests:
      - step_grain: {arguments: {columns: [region_id, interval_end]}}

  - name: pd_caps
    description: The limits on a change in five minutes. One row for each region_id.
    data_tests:
      - step_grain: {arguments: {columns: [region_id]}}

  - name: pd_half_hour_forecast
    description: The supplied half-hourly forecast. One row for each region_id, interval_end, issued_at.
    data_tests:
      - step_grain: {arguments: {columns: [region_id, interval_end, issued_at]}}

  - name: pd_forecast_reach
    description: The runs that the supplied forecast bears on. One row for each region_id, interval_end, issued_at.
    data_tests:
      - step_grain: {arguments: {columns: [region_id, interval_end, issued_at]}}

  - name: pd_stretches
    description: The unbroken stretches of readings, and whether each can be the present. One row for each starts_at.
    data_tests:
      - step_grain: {arguments: {columns: [starts_at]}}

  - name: pd_file_coverage
    description: The intervals that a dispatch file speaks for. One row for each region_id, source_file, interval_end.
    data_tests:
      - step_grain: {arguments: {columns: [region_id, source_file, interval_end]}}

  - name: pd_request
    description: Which runs are wanted, as one row.
    data_tests:
      - step_grain: {arguments: {columns: []}}

  - name: pd_history
    description: The usable days in the two weeks before a day. One row for each region_id, day.
    data_tests:
      - step_grain: {arguments: {columns: [region_id, day]}}

  - name: pd_fingerprints
    description: The hash of a run's inputs. One row for each region_id, run_interval_end.
    data_tests:
      - step_grain: {arguments: {columns: [region_id, run_interval_end]}}

  - name: pd_wanted_runs
    description: The wanted runs that the history allows. One row for each region_id, run_interval_end.
    data_tests:
      - step_grain: {arguments: {columns: [region_id, run_interval_end]}}

  - name: pd_input_record
    description: >-
      The values that this refresh and earlier ones read, and whether each is gone. One row for each region_id,
      input_name, interval_end, issued_at.
    data_tests:
      - step_grain: {arguments: {columns: [region_id, input_name, interval_end, issued_at]}}

  - name: pd_earlier_runs
    description: >-
      The runs of earlier refreshes, and whether this one replaces them. One row for each region_id, run_interval_end.
    data_tests:
      - step_grain: {arguments: {columns: [region_id, run_interval_end]}}

  - name: pd_run_record
    description: >-
      The published runs, and what each started from. One row for each region_id, run_interval_end.


      {{ doc('predispatch_rules') }}
    data_tests:
      - grain: {arguments: {columns: [region_id, run_interval_end]}}

  - name: pd_outcome_record
    description: The demand that runs are scored against. One row for each region_id, interval_end.
    data_tests:
      - step_grain: {arguments: {columns: [region_id, interval_end]}}

  - name: pd_runs
    description: The wanted runs, and whether this build makes them. One row for each region_id, run_interval_end.
    data_tests:
      - step_grain: {arguments: {columns: [region_id, run_interval_end]}}

  - name: pd_faults
    description: >-
      Why nothing can be published. One row for each message.
    data_tests:
      - step_grain: {arguments: {columns: [message]}}

  - name: pd_average_changes
    description: >-
      The two averages of the specification, for the due runs. One row for each region_id, run_day, is_weekend,
      time_of_day.
    data_tests:
      - step_grain: {arguments: {columns: [region_id, run_day, is_weekend, time_of_day]}}

  - name: pd_change_profile
    description: Their ratio. One row for each region_id, run_day, is_weekend, time_of_day.
    data_tests:
      - step_grain: {arguments: {columns: [region_id, run_day, is_weekend, time_of_day]}}

  - name: pd_raw_forecast
    description: The uncapped chain of the due runs. One row for each region_id, run_interval_end, interval_number.
    data_tests:
      - step_grain: {arguments: {columns: [region_id, run_interval_end, interval_number]}}

  - name: pd_specification
    description: >-
      The specification's forecast of the due runs. One row for each region_id, run_interval_end, interval_number.
    data_tests:
      - step_grain: {arguments: {columns: [region_id, run_interval_end, interval_number]}}

  - name: pd_interpolation
    description: >-
      The previous process's forecast of the due runs. One row for each region_id, run_interval_end, interval_number.
    data_tests:
      - step_grain: {arguments: {columns: [region_id, run_interval_end, interval_number]}}

  - name: pd_status
    description: >-
      Whether each region has the run that was asked for, and if not, why. One row for each region_id.
    data_tests:
      - step_grain: {arguments: {columns: [region_id]}}
