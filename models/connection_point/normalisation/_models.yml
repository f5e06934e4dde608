models:
  - name: cp_weather_sample
    description: >-
      The weather that is simulated. One row for each station_id, region_id, season, season_year, day_of_season.
    data_tests:
      - step_grain: {arguments: {columns: [station_id, region_id, season, season_year, day_of_season]}}

  - name: cp_station_scores
    description: Every station's suitability. One row for each asset_id, season, station_id.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, season, station_id]}}

  - name: cp_weather_stations
    description: The chosen station. One row for each asset_id, season.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, season]}}

  - name: cp_days
    description: Days with weather and calendar exclusions. One row for each asset_id, local_date.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, local_date]}}

  - name: cp_working_days
    description: The days to screen, with their options. One row for each asset_id, local_date.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, local_date]}}

  - name: cp_driver_days
    description: Daily values of the other weather variables. One row for each series_id, day.
    data_tests:
      - step_grain: {arguments: {columns: [series_id, day]}}

  - name: cp_driver_options
    description: The series that each asset may use. One row for each asset_id, season, variable.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, season, variable]}}

  - name: cp_model_options
    description: The options of the weather model. One row for each asset_id, season.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, season]}}
