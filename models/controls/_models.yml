models:
  - name: override_outcomes
    description: Whether each override took effect. One row for each override_id.
    data_tests:
      - step_grain: {arguments: {columns: [override_id]}}

  - name: input_faults
    description: >-
      Faults that stop the run although the inputs passed validation. One row for each position, message.
    data_tests:
      - step_grain: {arguments: {columns: [position, message]}}

  - name: repeated_peaks_set_aside
    description: >-
      The latest peak that cleaning or weather normalisation set aside, when it did the same a year before. One row for
      each asset_id.
    data_tests:
      - grain: {arguments: {columns: [asset_id]}}

  - name: review_reasons
    description: >-
      Each reason to look at an asset, with its weight. One row for each asset_id, reason.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, reason]}}

  - name: third_party_gaps
    description: >-
      Our maxima beside a third party's. One row for each asset_id, source, method, scenario, season, season_year,
      basis, poe.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, source, method, scenario, season, season_year, basis, poe]}}
