models:
  - name: backtest_cases
    description: >-
      Each forecast beside its outcome. One row for each asset_id, method, season, extreme, origin_year,
      horizon_years, poe.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, method, season, extreme, origin_year, horizon_years, poe]}}

  - name: backtest_tallies
    description: >-
      Scores in total and broken down. One row for each method, extreme, season, horizon_years, asset_id, poe.
    data_tests:
      - step_grain: {arguments: {columns: [method, extreme, season, horizon_years, asset_id, poe]}}

  - name: origin_forecasts
    description: >-
      What was forecast from each origin. One row for each origin_year, asset_id, method, scenario, season, season_year,
      extreme, basis, poe.
    data_tests:
      - step_grain:
          arguments:
            columns: [origin_year, asset_id, method, scenario, season, season_year, extreme, basis, poe]
