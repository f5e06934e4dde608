models:
  - name: public_holidays
    description: Each region's public holidays, and the settings' own. One row for each region_id, local_date.

  - name: modelled_pv_traces
    description: PV output per unit of capacity, modelled with pvlib. One row for each station_id, interval_end.

  - name: detected_events
    description: >-
      Meter faults, outages, switching, steps, commissioning and retirement. One row for each asset_id, kind,
      starts_at.
