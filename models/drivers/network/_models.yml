models:
  - name: scenarios
    description: >-
      The scenarios to forecast. One row for each scenario.
    data_tests:
      - step_grain: {arguments: {columns: [scenario]}}

  - name: forecast_seasons
    description: >-
      The seasons that any method forecasts. One row for each region_id, season, season_year.
    data_tests:
      - step_grain: {arguments: {columns: [region_id, season, season_year]}}

  - name: forecast_months
    description: >-
      The months that are fitted or forecast. One row for each month.
    data_tests:
      - step_grain: {arguments: {columns: [month]}}

  - name: forecast_assets
    description: >-
      The role that each asset takes in a forecast. One row for each asset_id.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id]}}

  - name: asset_seasons
    description: >-
      Each asset's future seasons, and whether it is in service. One row for each asset_id, season, season_year.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, season, season_year]}}

  - name: forecast_members
    description: >-
      What each forecast is the sum of. One row for each asset_id, member_id.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, member_id]}}

  - name: own_loads
    description: >-
      Recent average demand beyond that of the meters below. One row for each asset_id.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id]}}

  - name: recent_peaks
    description: >-
      Each asset's usual peak of late. One row for each asset_id, season.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, season]}}
