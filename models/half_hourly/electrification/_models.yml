models:
  - name: hh_ev_outlook
    description: The region's EV penetration. One row for each scenario, region_id, customer_class, month.

  - name: hh_ev_vehicles
    description: Electric vehicles, each counted once. One row for each asset_id, customer_class, scenario, month.

  - name: hh_ev_loads
    description: >-
      EV load beyond today's. One row for each asset_id, scenario, season, season_year, is_working, half_hour.

  - name: hh_gas_impact
    description: The rise in a customer's demand on leaving gas. One row for each season, is_working, half_hour.

  - name: hh_gas_base
    description: Gas penetration and base consumption. One row for each asset_id, season, is_working, half_hour.

  - name: hh_gas_loads
    description: >-
      Load from gas electrification. One row for each asset_id, scenario, season, season_year, is_working, half_hour.

  - name: hh_battery_capacity
    description: Home batteries from today. One row for each asset_id, scenario, month.

  - name: hh_battery_loads
    description: >-
      Charging beyond today's. One row for each asset_id, scenario, season, season_year, is_working, half_hour.
