models:
  - name: pv_rates
    description: Monthly systems and MW added for each customer without PV. One row for each asset_id.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id]}}

  - name: pv_pace
    description: >-
      The outlook's monthly additions as a multiple of recent ones. One row for each scenario, region_id, month.
    data_tests:
      - step_grain: {arguments: {columns: [scenario, region_id, month]}}

  - name: pv_uptake
    description: PV systems, and the capacity added since today. One row for each asset_id, scenario, month.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, scenario, month]}}

  - name: future_pv_capacity
    description: PV systems and capacity from today. One row for each asset_id, scenario, month.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, scenario, month]}}

  - name: pv_outlook
    description: >-
      The region's PV capacity, from no later than today. One row for each scenario, region_id, month.
    data_tests:
      - step_grain: {arguments: {columns: [scenario, region_id, month]}}
