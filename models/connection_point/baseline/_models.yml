models:
  - name: cp_forecast_seasons
    description: The seasons to forecast. One row for each region_id, season, season_year.
    data_tests:
      - step_grain: {arguments: {columns: [region_id, season, season_year]}}

  - name: cp_assets
    description: What the forecast needs to know of each asset. One row for each asset_id, season.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, season]}}

  - name: cp_trend_history
    description: The years that trends are fitted to. One row for each asset_id, season, season_year, poe.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, season, season_year, poe]}}

  - name: cp_starting_points
    description: Where each forecast starts. One row for each asset_id, season, poe.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, season, poe]}}

  - name: cp_trend_review
    description: The review's flags. One row for each asset_id, season, trend.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, season, trend]}}

  - name: cp_growth_choices
    description: The growth adopted. One row for each asset_id, season.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, season]}}

  - name: cp_baseline
    description: >-
      The baseline forecast of underlying demand. One row for each asset_id, scenario, season, season_year, poe.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, scenario, season, season_year, poe]}}

  - name: cp_trend_verdicts
    description: What the tests and the review say of the trends. One row for each asset_id, season.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, season]}}

  - name: cp_neighbours
    description: Whose trend an asset borrows. One row for each asset_id, season.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, season]}}

  - name: cp_growth_paths
    description: Every way to grow. One row for each asset_id, scenario, season, poe, growth_basis, season_year.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, scenario, season, poe, growth_basis, season_year]}}
