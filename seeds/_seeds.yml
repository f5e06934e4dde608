seeds:
  - name: regions
    description: Each market region's clock, holidays and capital city.
  - name: seasons
    description: The months of each region's summer and winter (AEMO 2016, glossary).
  - name: demand_change_caps
    description: The limits on a change in five minutes (AEMO 5MPD §4.2.4). The input dispatch_caps overrides them.
