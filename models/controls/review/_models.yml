models:
  - name: repeated_peaks_set_aside
    description: >-
      The latest peak that cleaning or weather normalisation set aside, when it did the same a year before. One row for
      each asset_id.
    data_tests:
      - grain: {arguments: {columns: [asset_id]}}

  - name: review_reasons
    description: >-
      Each reason to list an asset for review, with its weight. One row for each asset_id, reason.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, reason]}}

  - name: third_party_gaps
    description: >-
      Our maxima beside a third party's. One row for each asset_id, source, method, scenario, season, season_year,
      basis, poe.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, source, method, scenario, season, season_year, basis, poe]}}

  - name: peak_parts
    description: >-
      The headline peaks, with the parts that a decision can move. One row for each asset_id, season,
      season_year.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, season, season_year]}}

  - name: finding_decisions
    description: >-
      What ruling on each open finding would add to each peak. One row for each asset_id, decision, season,
      season_year.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, decision, season, season_year]}}

  - name: choice_decisions
    description: >-
      What each other choice would add to each peak. One row for each asset_id, decision, season, season_year.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, decision, season, season_year]}}

  - name: decision_effects
    description: >-
      How far each decision would move the peak and the constraint year. One row for each asset_id, decision.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, decision]}}

  - name: sign_offs
    description: >-
      Whether each sign-off still holds. One row for each override_id.
    data_tests:
      - step_grain: {arguments: {columns: [override_id]}}
