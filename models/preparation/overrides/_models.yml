models:
  - name: finding_verdicts
    description: Overrides that accept or reject a finding. One row for each override_id.
    data_tests:
      - step_grain: {arguments: {columns: [override_id]}}

  - name: excluded_days
    description: Days that the forecaster has excluded. One row for each asset_id, local_date.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, local_date]}}

  - name: choice_overrides
    description: The override that settles each choice. One row for each asset_id, season, choice.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, season, choice]}}

  - name: asset_options
    description: Overrides merged with settings. One row for each asset_id, season.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, season]}}
