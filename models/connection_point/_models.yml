models:
  - name: cp_status
    description: Whether each asset is forecast. One row for each asset_id, season.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, season]}}

  - name: cp_assumptions
    description: What each forecast assumed. One row for each asset_id, season, topic.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, season, topic]}}

  - name: cp_choices
    description: >-
      What the connection point method chose at each step. One row for each asset_id, season.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, season]}}
