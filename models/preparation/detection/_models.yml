models:
  - name: detection_subjects
    description: The assets that detection examines. One row for each asset_id.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id]}}

  - name: known_change_days
    description: >-
      When supplied changes start and end. One row for each asset_id, day, season.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, day, season]}}

  - name: events
    description: Detected events, with the forecaster's verdicts. One row for each asset_id, finding_id.
    data_tests:
      - grain: {arguments: {columns: [asset_id, finding_id]}}
      - holds: {name: events_have_a_size, arguments: {condition: "isfinite(size_mw) and factor > 0"}}

  - name: transfers
    description: The pairs of events that are one transfer. One row for each gaining_id, gaining_finding_id.
    data_tests:
      - step_grain: {arguments: {columns: [gaining_id, gaining_finding_id]}}

  - name: corrections
    description: >-
      What cleaning does to a half-hour; change_mw is null where it is set aside. One row for each asset_id,
      interval_end.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, interval_end]}}

  - name: step_restatements
    description: What maps a day through later steps. One row for each asset_id, local_date.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, local_date]}}
