models:
  - name: recorded_demand
    description: Demand as recorded. One row for each asset_id, interval_end.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, interval_end]}}

  - name: recorded_days
    description: Each market day's size, beside the asset's usual one. One row for each asset_id, day.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, day]}}
      - holds: {name: recorded_days_have_no_repeats, arguments: {condition: "half_hours <= 48"}}

  - name: scale_errors
    description: Readings of an impossible size. One row for each asset_id, interval_end.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, interval_end]}}

  - name: flat_lines
    description: Readings from a stuck meter. One row for each asset_id, interval_end.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, interval_end]}}

  - name: false_zeros
    description: Zeros that stand for missing values. One row for each asset_id, interval_end.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, interval_end]}}

  - name: set_aside_readings
    description: Every reading set aside, and why. One row for each asset_id, interval_end.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, interval_end]}}

  - name: screened_demand
    description: Recorded and screened demand side by side. One row for each asset_id, interval_end.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, interval_end]}}

  - name: usable_days
    description: Days with readings left after screening. One row for each asset_id, day.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, day]}}

  - name: suspect_readings
    description: Obviously bad readings. One row for each asset_id, interval_end.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, interval_end]}}

  - name: screening_findings
    description: Their runs, with the forecaster's verdicts. One row for each asset_id, finding_id.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, finding_id]}}

  - name: repeated_days
    description: Readings on days that copy the day before. One row for each asset_id, interval_end.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, interval_end]}}

  - name: catch_ups
    description: Readings that hold the energy of the zeros before them. One row for each asset_id, interval_end.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, interval_end]}}
