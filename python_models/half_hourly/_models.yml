models:
  - name: hh_simulated
    description: >-
      Each asset's models, and what is kept of its simulated years (AusNet 2025 §2.2.3 and §2.2.5), as lists that
      later models unnest. One row for each asset_id, part.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, part]}}
