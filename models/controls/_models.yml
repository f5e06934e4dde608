models:
  - name: override_outcomes
    description: Whether each override took effect. One row for each override_id.

  - name: input_faults
    description: Faults that stop the run although the inputs passed validation.

  - name: repeated_peaks_set_aside
    description: >-
      The latest peak that cleaning or weather normalisation set aside, when it did the same a year before. One row for
      each asset_id.
    data_tests:
      - grain: {arguments: {columns: [asset_id]}}

  - name: review_reasons
    description: Each reason to look at an asset, with its weight.
