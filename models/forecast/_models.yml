models:
  - name: forecasts
    description: >-
      The published methods' forecasts as one table. One row for each asset_id, method, scenario, season, season_year,
      extreme, basis, poe.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, method, scenario, season, season_year, extreme, basis, poe]}}

  - name: statuses
    description: >-
      Whether each method forecasts an asset, and what it assumed or why it could not. One row for each asset_id,
      method, season.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, method, season]}}

  - name: assumptions
    description: >-
      What each method had to assume, in words. One row for each asset_id, method, season, topic, detail.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, method, season, topic, detail]}}

  - name: simulations
    description: The simulation behind durations and profiles. One row for each asset_id.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id]}}

  - name: duration_curves
    description: Load duration curves. One row for each asset_id, scenario, season, season_year, share_of_time.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, scenario, season, season_year, share_of_time]}}

  - name: extreme_days
    description: The day and the timing of each simulated extreme, at each POE.
