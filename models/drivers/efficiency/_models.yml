models:
  - name: efficiency_savings
    description: >-
      Each asset's share of its region's saving. One row for each asset_id, scenario, season, season_year.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, scenario, season, season_year]}}
