seeds:
  - name: demand_change_caps
    description: The limits on a change in five minutes (AEMO 5MPD §4.2.4). The input dispatch_caps overrides them.
  - name: load_shapes
    description: >-
      The share of its size that a new load of each type draws in each local hour. These are round assumptions, not
      measurements.
