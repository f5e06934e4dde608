models:
  - name: plan_usage
    description: The methods that each plan reaches. One row for each row of load_changes.

  - name: outlook_reach
    description: The series and years of each outlook that reach a method. One row for each series and method.

  - name: row_usage
    description: The methods that used each supplied row about the future. One row for each such row.
