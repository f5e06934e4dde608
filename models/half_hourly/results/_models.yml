models:
  - name: hh_models
    description: What was fitted. One row for each asset_id, series, period.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, series, period]}}

  - name: hh_extremes
    description: >-
      The POEs of the simulated extremes, in parts. One row for each asset_id, scenario, season, season_year, extreme,
      basis, poe.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, scenario, season, season_year, extreme, basis, poe]}}

  - name: hh_days
    description: >-
      The day and timing of each extreme. One row for each asset_id, scenario, season, season_year, extreme, poe.

  - name: hh_forecast
    description: >-
      The forecast, in its parts. One row for each asset_id, scenario, season, season_year, extreme, basis, poe.


      {{ doc('half_hourly_rules') }}
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, scenario, season, season_year, extreme, basis, poe]}}

  - name: hh_status
    description: Whether an asset is forecast, and if not, why. One row for each asset_id, season.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, season]}}

  - name: hh_own_assumptions
    description: What a simulated asset had to assume. One row for each asset_id, season, topic.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, season, topic]}}

  - name: hh_assumptions
    description: What a forecast had to assume. One row for each asset_id, season, topic, detail.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, season, topic, detail]}}

  - name: hh_cases
    description: >-
      The seasons in which an asset is forecast. One row for each asset_id, scenario, season, season_year.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, scenario, season, season_year]}}

  - name: hh_block_loads
    description: >-
      Block loads, without the part that modelled growth holds. One row for each asset_id, scenario, season,
      season_year, extreme, basis.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, scenario, season, season_year, extreme, basis]}}

  - name: hh_adjustments
    description: >-
      The usual extremes before and after large customers and plans. One row for each asset_id, scenario, season,
      season_year.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, scenario, season, season_year]}}

  - name: hh_duration_curves
    description: >-
      The demand that is exceeded for each share of a season. One row for each asset_id, scenario, season,
      season_year, share_of_time.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, scenario, season, season_year, share_of_time]}}
