models:
  - name: ev_penetration
    description: The region's EV penetration. One row for each scenario, region_id, customer_class, month.
    data_tests:
      - step_grain: {arguments: {columns: [scenario, region_id, customer_class, month]}}

  - name: ev_vehicles
    description: Electric vehicles, each counted once. One row for each asset_id, customer_class, scenario, month.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, customer_class, scenario, month]}}

  - name: ev_loads
    description: >-
      EV load beyond today's. One row for each asset_id, scenario, season, season_year, is_working, half_hour.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, scenario, season, season_year, is_working, half_hour]}}

  - name: gas_impacts
    description: The rise in a customer's demand on leaving gas. One row for each season, is_working, half_hour.
    data_tests:
      - step_grain: {arguments: {columns: [season, is_working, half_hour]}}

  - name: gas_base
    description: Gas penetration and base consumption. One row for each asset_id, season, is_working, half_hour.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, season, is_working, half_hour]}}

  - name: gas_loads
    description: >-
      Load from gas electrification. One row for each asset_id, scenario, season, season_year, is_working, half_hour.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, scenario, season, season_year, is_working, half_hour]}}

  - name: battery_capacity
    description: Home batteries from today. One row for each asset_id, scenario, month.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, scenario, month]}}

  - name: battery_loads
    description: >-
      Charging beyond today's. One row for each asset_id, scenario, season, season_year, is_working, half_hour.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, scenario, season, season_year, is_working, half_hour]}}

  - name: added_load_kinds
    description: The kinds of load that are added to each simulated half-hour. One row for each load.
    data_tests:
      - step_grain: {arguments: {columns: [load]}}

  - name: added_loads
    description: >-
      Every added load, beyond what history holds. One row for each asset_id, load, scenario, season, season_year,
      is_working, half_hour.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, load, scenario, season, season_year, is_working, half_hour]}}
    columns:
      - name: load
        data_tests:
          - relationships: {arguments: {to: ref('added_load_kinds'), field: load}}
