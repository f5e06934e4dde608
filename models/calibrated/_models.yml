models:
  - name: cal_starts
    description: Where each forecast starts, and its weather risk. One row for each asset_id, extreme, season.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, extreme, season]}}

  - name: cal_history
    description: Past levels and outcomes. One row for each asset_id, extreme, season, season_year.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, extreme, season, season_year]}}

  - name: cal_maxima
    description: The central scenario's maxima, in their parts. One row for each asset_id, season, season_year, poe.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, season, season_year, poe]}}

  - name: cal_forecast
    description: The forecast, in its parts. One row for each asset_id, scenario, season, season_year, extreme, poe.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, scenario, season, season_year, extreme, poe]}}

  - name: cal_status
    description: Whether an asset is forecast, and on what evidence. One row for each asset_id, season.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, season]}}
