models:
  - name: solar_observations
    description: Measured irradiance. One row for each station_id, observed_at.
    data_tests:
      - step_grain: {arguments: {columns: [station_id, observed_at]}}

  - name: pv_capacity_records
    description: Capacity from both sources, and which is used. One row for each asset_id, source, month.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, source, month]}}

  - name: pv_capacity
    description: Monthly capacity through history. One row for each asset_id, month.
    data_tests:
      - grain: {arguments: {columns: [asset_id, month]}}

  - name: pv_sources
    description: Which trace each asset takes. One row for each asset_id.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id]}}

  - name: supplied_pv_traces
    description: Supplied output per unit of capacity. One row for each trace_id, interval_end.
    data_tests:
      - step_grain: {arguments: {columns: [trace_id, interval_end]}}

  - name: pv_sites
    description: Where output is modelled. One row for each station_id.
    data_tests:
      - step_grain: {arguments: {columns: [station_id]}}

  - name: pv_site_days
    description: Daily sun and warmth at those sites. One row for each station_id, day.
    data_tests:
      - step_grain: {arguments: {columns: [station_id, day]}}

  - name: pv_traces
    description: Output per unit of capacity, and its source. One row for each pv_source_id, interval_end.
    data_tests:
      - step_grain: {arguments: {columns: [pv_source_id, interval_end]}}
      - holds: {name: pv_traces_are_per_unit, arguments: {condition: "output_per_unit between 0 and 1.2"}}

  - name: regional_pv_traces
    description: A region's PV output per unit of capacity. One row for each region_id, interval_end.
    data_tests:
      - step_grain: {arguments: {columns: [region_id, interval_end]}}
