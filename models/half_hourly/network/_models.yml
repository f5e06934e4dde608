models:
  - name: hh_forecast_seasons
    description: The seasons to forecast. One row for each region_id, season, season_year.
    data_tests:
      - step_grain: {arguments: {columns: [region_id, season, season_year]}}

  - name: hh_asset_seasons
    description: The future seasons in which an asset is in service. One row for each asset_id, season, season_year.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, season, season_year]}}

  - name: hh_reading_ranges
    description: The range of the readings within a half-hour. One row for each asset_id, interval_end.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, interval_end]}}
