models:
  - name: plan_usage
    description: >-
      The methods that each plan reaches. One row for each source_file, source_row.
    data_tests:
      - step_grain: {arguments: {columns: [source_file, source_row]}}

  - name: followed_populations
    description: The population outlook that each asset would follow. One row for each follower_id.
    data_tests:
      - step_grain: {arguments: {columns: [follower_id]}}

  - name: cp_outlook_reach
    description: The connection point method's part of outlook_reach.

  - name: simulated_outlook_reach
    description: The two simulations' part of outlook_reach.

  - name: outlook_reach
    description: >-
      The series and years of each outlook that reach a method. One row for each method, input_kind, asset_id,
      region_id, scenario, season, subject, poe, last_year.
    data_tests:
      - step_grain:
          arguments:
            columns: [method, input_kind, asset_id, region_id, scenario, season, subject, poe, last_year]

  - name: row_usage
    description: >-
      The methods that used each supplied row about the future. One row for each row_id.
    data_tests:
      - step_grain: {arguments: {columns: [row_id]}}
