models:
  - name: cal_simulated
    description: Each asset's fits, and the statistics of its draws, as lists. One row for each asset_id.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id]}}
