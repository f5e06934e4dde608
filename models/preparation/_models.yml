models:
  - name: scenarios
    description: The scenarios to forecast. One row for each scenario.
