models:
  - name: hh_growth
    description: >-
      Customer growth and PV capacity, as the simulation takes them. One row for each asset_id, scenario, month.
    data_tests:
      - grain: {arguments: {columns: [asset_id, scenario, month]}}

  - name: hh_added_loads
    description: >-
      The added loads, as the simulation takes them. One row for each asset_id, load, scenario, season, season_year,
      is_working, half_hour.
