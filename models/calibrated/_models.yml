models:
  - name: cal_seasons
    description: The past and future seasons. One row for each region_id, season, season_year.
    data_tests:
      - step_grain: {arguments: {columns: [region_id, season, season_year]}}

  - name: cal_stations
    description: Each metered asset's weather station. One row for each asset_id, season.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, season]}}

  - name: cal_restatements
    description: What unlisted steps have done to each past season. One row for each asset_id, season, season_year.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, season, season_year]}}

  - name: cal_choices
    description: >-
      The forecaster's choices, savings and scenario factors. One row for each asset_id, scenario, season, years_ahead.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, scenario, season, years_ahead]}}

  - name: cal_plans
    description: The stages of plans, with their chances. One row for each plan_id, scenario, season, starts_on.
    data_tests:
      - step_grain: {arguments: {columns: [plan_id, scenario, season, starts_on]}}

  - name: cal_models
    description: What each fit rests on. One row for each asset_id, season.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, season]}}

  - name: cal_history
    description: The weather-normalised history that is learnt from. One row for each asset_id, season, season_year, mark.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, season, season_year, mark]}}

  - name: cal_forecast
    description: >-
      The forecast, with its steps. One row for each asset_id, scenario, season, season_year, extreme, basis, poe.


      {{ doc('calibrated_rules') }}
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, scenario, season, season_year, extreme, basis, poe]}}

  - name: cal_status
    description: Whether an asset is forecast, and on what evidence. One row for each asset_id, season.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, season]}}

  - name: cal_assumptions
    description: What was assumed, in words. One row for each asset_id, season, topic.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, season, topic]}}
