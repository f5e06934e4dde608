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
