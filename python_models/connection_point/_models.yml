models:
  - name: cp_screened_days
    description: >-
      Working days with their intermittent load, and the mild and unusual ones marked (AEMO 2016 §2.3.2). One row for
      each asset_id, local_date.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, local_date]}}

  - name: cp_weather_models
    description: >-
      The demand-weather regressions (AEMO 2016 §2.3.3), and the intermittent load to add on each day of the season.
      One row for each asset_id, season, season_year.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, season, season_year]}}

  - name: cp_normalised
    description: >-
      Percentiles of the simulated maxima (AEMO 2016 §2.3.4). One row for each asset_id, season, season_year, poe.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, season, season_year, poe]}}

  - name: cp_trends
    description: >-
      Linear and cubic trends, with their tests (AEMO 2016 §2.4) and the yearly growth that the history supports.
      One row for each asset_id, season, trend, poe, season_year.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, season, trend, poe, season_year]}}

  - name: cp_pv_profiles
    description: >-
      The spline through PV output on high-demand days (AEMO 2016 §2.6.1). One row for each asset_id, season,
      half_hour.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, season, half_hour]}}
