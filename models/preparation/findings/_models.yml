models:
  - name: demand_findings
    description: Half-hours in conflict or estimated, as runs.

  - name: conflict_findings
    description: Weather, PV and other measurements that are given twice with different values.

  - name: coverage_findings
    description: Missing days of demand and imputed days of weather, as runs.

  - name: adjustment_findings
    description: Supplied changes to history, and doubts about PV.

  - name: event_findings
    description: What screening and detection found, and the dates excluded.

  - name: unused_reading_findings
    description: Generators and regional PV output that could not be used.
