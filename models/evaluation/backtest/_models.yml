models:
  - name: backtest_cases
    description: >-
      Each forecast beside its outcome. One row for each asset_id, method, season, extreme, origin_year,
      horizon_years, poe.

  - name: backtest_tallies
    description: >-
      Scores in total and broken down. One row for each method, extreme, season, horizon_years, asset_id, poe.
