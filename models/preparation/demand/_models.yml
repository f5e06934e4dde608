models:
  - name: embedded_readings
    description: >-
      Readings of generators and industrial loads. One row for each meter_kind, meter_id, asset_id, interval_end.
    data_tests:
      - step_grain: {arguments: {columns: [meter_kind, meter_id, asset_id, interval_end]}}

  - name: summed_demand
    description: Demand of parents and meshes without a meter. One row for each asset_id, interval_end.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, interval_end]}}

  - name: system_demand
    description: Each region's demand. One row for each region_id, interval_end.
    data_tests:
      - step_grain: {arguments: {columns: [region_id, interval_end]}}

  - name: restatements
    description: What restates history to today's network. One row for each asset_id, local_date.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, local_date]}}

  - name: underlying_demand
    description: >-
      Underlying demand and each of its parts. One row for each asset_id, interval_end.


      {{ doc('preparation_rules') }}
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, interval_end]}}

  - name: daily_demand
    description: Daily extremes. One row for each asset_id, local_date.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, local_date]}}
      - holds: {name: daily_demand_has_no_repeats, arguments: {condition: "cleaned_half_hours <= 50"}}

  - name: demand_parts
    description: Screened demand and its other parts, before detection. One row for each asset_id, interval_end.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, interval_end]}}

  - name: cleaned_demand
    description: Recorded and cleaned demand side by side. One row for each asset_id, interval_end.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, interval_end]}}

  - name: meters_and_hosts
    description: >-
      Separate meters' readings beside their asset's demand. One row for each asset_id, meter_kind, meter_id,
      interval_end.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, meter_kind, meter_id, interval_end]}}

  - name: past_plans
    description: Block loads and transfers that are known to have started. One row for each plan_id.
    data_tests:
      - step_grain: {arguments: {columns: [plan_id]}}

  - name: past_changes
    description: >-
      Each end of a past plan, at every asset whose underlying demand it changed. One row for each asset_id, plan_id,
      end_id.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, plan_id, end_id]}}

  - name: seasonal_extremes
    description: >-
      Each past season's recorded and cleaned extremes. One row for each asset_id, season, season_year, extreme.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, season, season_year, extreme]}}
