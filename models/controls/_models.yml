models:
  - name: override_outcomes
    description: Whether each override took effect. One row for each override_id.

  - name: input_faults
    description: Faults that stop the run although the inputs passed validation.

  - name: review_reasons
    description: Each reason to look at an asset, with its weight.
