models:
  - name: public_holidays
    description: Each region's public holidays, and the settings' own. One row for each region_id, local_date.
    data_tests:
      - step_grain: {arguments: {columns: [region_id, local_date]}}

  - name: modelled_pv_traces
    description: PV output per unit of capacity, modelled with pvlib. One row for each station_id, interval_end.
    data_tests:
      - step_grain: {arguments: {columns: [station_id, interval_end]}}

  - name: detected_events
    description: >-
      Meter faults, outages, switching, steps, commissioning and retirement. One row for each asset_id, kind,
      starts_at.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, kind, starts_at]}}

  - name: embedded_meters
    description: >-
      Each generator and large customer for as long as it was connected, which may be longer than its file. power_mw is
      null where it is unknown, and present_mw is its last year at today's level. One row for each asset_id,
      meter_kind, meter_id, interval_end.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, meter_kind, meter_id, interval_end]}}
