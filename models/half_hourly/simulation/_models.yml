models:
  - name: hh_added_loads
    description: >-
      The added loads, as the simulation takes them. One row for each asset_id, load, scenario, season, season_year,
      is_working, half_hour.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, load, scenario, season, season_year, is_working, half_hour]}}
