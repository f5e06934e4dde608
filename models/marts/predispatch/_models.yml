models:
  - name: predispatch_forecast
    description: >-
      The five-minute forecast of each published run. One row for each region_id, method, run_interval_end,
      interval_end.
    data_tests:
      - step_grain: {arguments: {columns: [region_id, method, run_interval_end, interval_end]}}
      - holds: {name: predispatch_forecast_is_finite, arguments: {condition: "isfinite(demand_mw) and coalesce(demand_mw between low_mw and high_mw, true)"}}
    columns:
      - name: region_id
        data_type: varchar
        description: The market region.
      - name: method
        data_type: varchar
        description: specification, adaptive, or interpolation where a half-hourly forecast is supplied.
      - name: run_interval_end
        data_type: timestamp
        description: The end of the run's first interval, in market time.
      - name: interval_end
        data_type: timestamp
        description: The end of the interval, in market time.
      - name: interval_number
        data_type: integer
        description: 1 to 12.
      - name: demand_change_mw
        data_type: double
        description: The change from the interval before; zero for the first.
      - name: demand_mw
        data_type: double
        description: Total demand at the end of the interval.
      - name: low_mw
        data_type: double
        description: "Adaptive only: demand is below this 10% of the time."
      - name: high_mw
        data_type: double
        description: "Adaptive only: demand is below this 90% of the time."
      - name: is_first_interval_estimated
        data_type: boolean
        description: Dispatch had no figure for the first interval, so it is forecast too.
      - name: is_total_demand_only
        data_type: boolean
        description: TOTALDEMAND stood in for INITIALSUPPLY, in the run or its two weeks.

  - name: predispatch_daily_accuracy
    description: >-
      Each day's errors, as sums that add up over any period. One row for each region_id, method, interval_number, day.
    data_tests:
      - step_grain: {arguments: {columns: [region_id, method, interval_number, day]}}
    columns:
      - name: region_id
        data_type: varchar
        description: The market region.
      - name: method
        data_type: varchar
        description: The method.
      - name: interval_number
        data_type: integer
        description: 1 to 12.
      - name: day
        data_type: date
        description: The market day of the runs.
      - name: runs
        data_type: integer
        description: Runs scored.
      - name: total_absolute_error_mw
        data_type: double
        description: Sum of the sizes of their errors.
      - name: total_error_mw
        data_type: double
        description: Sum of their errors, as forecast less outcome.
      - name: no_change_absolute_error_mw
        data_type: double
        description: The same sum of sizes, had the first interval's demand been held.
      - name: no_change_error_mw
        data_type: double
        description: The same sum of errors, had it been held.
      - name: runs_in_band
        data_type: integer
        description: Runs whose outcome was within the band, for a method that has one.

  - name: predispatch_accuracy
    description: >-
      The published runs' errors against the TOTALDEMAND that followed. One row for each region_id, method,
      interval_number.
    data_tests:
      - step_grain: {arguments: {columns: [region_id, method, interval_number]}}
    columns:
      - name: region_id
        data_type: varchar
        description: The market region.
      - name: method
        data_type: varchar
        description: "A method, or no_change: the first interval's demand held."
      - name: interval_number
        data_type: integer
        description: 1 to 12.
      - name: runs
        data_type: integer
        description: Runs scored.
      - name: mean_absolute_error_mw
        data_type: double
        description: Mean size of the error.
      - name: bias_mw
        data_type: double
        description: Mean of forecast less outcome.
      - name: skill
        data_type: double
        description: The share of no_change's error on the same runs that it removes.
      - name: band_coverage
        data_type: double
        description: Share of outcomes between low_mw and high_mw; 0.8 is right.

  - name: predispatch_status
    description: Whether each region has the run last asked for, and if not, why. One row for each region_id.
    data_tests:
      - step_grain: {arguments: {columns: [region_id]}}
    columns:
      - name: region_id
        data_type: varchar
        description: The market region.
      - name: run_interval_end
        data_type: timestamp
        description: The end of the run's first interval, in market time.
      - name: status
        data_type: varchar
        description: forecast or not_forecast.
      - name: reason
        data_type: varchar
        description: Why not, or what was assumed.

  - name: predispatch_runs
    description: The published runs. One row for each region_id, run_interval_end.
    data_tests:
      - step_grain: {arguments: {columns: [region_id, run_interval_end]}}
    columns:
      - name: region_id
        data_type: varchar
        description: The market region.
      - name: run_interval_end
        data_type: timestamp
        description: The end of the run's first interval, in market time.
      - name: inputs_hash
        data_type: varchar
        description: Of the data and settings that it could depend on, as they were when it was made.
      - name: is_fresh
        data_type: boolean
        description: The latest refresh made it.
      - name: inputs_status
        data_type: varchar
        description: >-
          Its inputs since it was made: unchanged, changed, or gone if any has been removed, so that no replay replaces
          it. It is unknown for a run of refresh 0 whose inputs are still there.
      - name: refresh_number
        data_type: integer
        description: The refresh that made it; 0 if that was before refreshes were numbered.
      - name: product_version
        data_type: varchar
        description: The gridpeak that made it.

  - name: predispatch_findings
    description: Warts in the five-minute inputs.
    columns:
      - name: region_id
        data_type: varchar
        description: The region, where it is one.
      - name: kind
        data_type: varchar
        description: What was found.
      - name: starts_at
        data_type: timestamp
        description: The first interval affected.
      - name: ends_at
        data_type: timestamp
        description: The last interval affected.
      - name: detail
        data_type: varchar
        description: In words.
      - name: source_file
        data_type: varchar
        description: "{{ doc('source_file') }}"
      - name: source_row
        data_type: integer
        description: Its row in that file.

  - name: predispatch_info
    description: About this file, as one row.
    columns:
      - name: format_version
        data_type: integer
        description: The version of its format.
      - name: product_version
        data_type: varchar
        description: The gridpeak that wrote it.
      - name: data_ends_at
        data_type: timestamp
        description: The newest dispatch interval, leaving out any future_reading.
      - name: live_from
        data_type: timestamp
        description: Every run from this one on is made; 1800 after a replay.
      - name: named_runs_json
        data_type: varchar
        description: The runs named with --at.
      - name: settings_json
        data_type: varchar
        description: Every setting, after defaults.
      - name: refresh_number
        data_type: integer
        description: The latest refresh, counting from 1.
