models:
  - name: override_outcomes
    description: >-
      Whether each override took effect. One row for each override_id.


      {{ doc('control_rules') }}
    data_tests:
      - step_grain: {arguments: {columns: [override_id]}}

  - name: input_faults
    description: >-
      Faults that stop the run although the inputs passed validation. One row for each position, message.
    data_tests:
      - step_grain: {arguments: {columns: [position, message]}}
