models:
  - name: cal_simulated
    description: Each asset's fits, and the statistics of its draws, as lists. One row for each asset_id.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id]}}

  - name: cal_step_effects
    description: >-
      The share by which ruling the other way on a step would move each forecast year. One row for each
      asset_id, finding_id, season.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, finding_id, season]}}
