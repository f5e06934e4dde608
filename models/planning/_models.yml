models:
  - name: rating_periods
    description: When each rating is in force. One row for each asset_id, rating, season, starts_on.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, rating, season, starts_on]}}

  - name: risk_thresholds
    description: >-
      The levels that time and energy are counted beyond. One row for each asset_id, scenario, season, season_year,
      threshold.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, scenario, season, season_year, threshold]}}

  - name: risk_exposure
    description: >-
      Expected hours and energy beyond each threshold. One row for each asset_id, scenario, season, season_year,
      threshold.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, scenario, season, season_year, threshold]}}

  - name: confidential_assets
    description: The assets that the report and exports leave out. One row for each asset_id.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id]}}

  - name: headline_cases
    description: >-
      The case that the report and the workbook lead with. One row for each asset_id, rating.


      {{ doc('planning_rules') }}
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, rating]}}

  - name: rating_findings
    description: >-
      Ratings that are unused, or miss a season. One row for each asset_id, kind, detail.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, kind, detail]}}

  - name: utilisation
    description: >-
      Each forecast held against its rating. One row for each asset_id, method, scenario, rating, season, season_year,
      poe.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, method, scenario, rating, season, season_year, poe]}}

  - name: season_ratings
    description: >-
      The rating that each season is held to. One row for each asset_id, season, season_year, rating.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, season, season_year, rating]}}

  - name: rating_margins
    description: >-
      How far the headline forecast is within each rating. One row for each asset_id, scenario, season,
      season_year, rating.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, scenario, season, season_year, rating]}}

  - name: headline_peaks
    description: >-
      The POE50 maxima of the headline case. One row for each asset_id, season, season_year.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, season, season_year]}}

  - name: relief_days
    description: >-
      When a season is beyond its rating, and the battery for it. One row for each asset_id, scenario, season,
      season_year, extreme.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, scenario, season, season_year, extreme]}}
