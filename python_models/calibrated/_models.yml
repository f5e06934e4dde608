models:
  - name: cal_simulated
    description: Each asset's fits, and the statistics of its draws, as short lists. One row for each asset_id, part.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, part]}}

  - name: cal_step_effects
    description: >-
      The share by which ruling the other way on a step would move each forecast year. One row for each
      asset_id, finding_id, season.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, finding_id, season]}}
