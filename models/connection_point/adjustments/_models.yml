models:
  - name: cp_members
    description: The forecast points in each parent and region. One row for each group_kind, group_id, asset_id.
    data_tests:
      - step_grain: {arguments: {columns: [group_kind, group_id, asset_id]}}

  - name: cp_recent_days
    description: Days of the latest seasons, ranked. One row for each asset_id, local_date.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, local_date]}}

  - name: cp_high_demand_days
    description: PV output on the top days. One row for each asset_id, interval_end.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, interval_end]}}

  - name: cp_demand_profiles
    description: Demand through a high-demand day. One row for each asset_id, season, half_hour.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, season, half_hour]}}

  - name: cp_pv_capacity
    description: Forecast PV capacity. One row for each asset_id, scenario, season, season_year.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, scenario, season, season_year]}}

  - name: cp_adjusted
    description: >-
      The forecast after post model adjustments. One row for each asset_id, scenario, season, season_year, poe.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, scenario, season, season_year, poe]}}
      - holds: {name: cp_adjusted_pv_only_lowers, arguments: {condition: "rooftop_pv_mw <= 1e-9"}}
