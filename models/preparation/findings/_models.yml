models:
  - name: demand_findings
    description: >-
      Half-hours in conflict or estimated, as runs. One row for each asset_id, kind, starts_at, ends_at, action, detail.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, kind, starts_at, ends_at, action, detail]}}

  - name: conflict_findings
    description: >-
      Weather, PV and other measurements that are given twice with different values. One row for each asset_id,
      station_id, starts_at, detail, source_file.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, station_id, starts_at, detail, source_file]}}

  - name: coverage_findings
    description: >-
      Missing days of demand and imputed days of weather, as runs. One row for each asset_id, station_id, kind,
      starts_at.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, station_id, kind, starts_at]}}

  - name: adjustment_findings
    description: >-
      Supplied changes to history, and doubts about PV. One row for each asset_id, station_id, kind, starts_at, ends_at,
      source_file, source_row.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, station_id, kind, starts_at, ends_at, source_file, source_row]}}

  - name: event_findings
    description: >-
      What screening and detection found, and the dates excluded. One row for each asset_id, kind, starts_at,
      finding_id, source_row.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, kind, starts_at, finding_id, source_row]}}

  - name: unused_reading_findings
    description: >-
      Generators and regional PV output that could not be used. One row for each kind, source_file, detail.
    data_tests:
      - step_grain: {arguments: {columns: [kind, source_file, detail]}}
