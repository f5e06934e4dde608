models:
  - name: hh_pv_rates
    description: Monthly systems and MW added for each customer without PV. One row for each asset_id.

  - name: hh_pv_pace
    description: >-
      The outlook's monthly additions as a multiple of recent ones. One row for each scenario, region_id, month.

  - name: hh_pv_uptake
    description: PV systems, and the capacity added since today. One row for each asset_id, scenario, month.

  - name: hh_pv_capacity
    description: PV systems and capacity from today. One row for each asset_id, scenario, month.
