seeds:
  - name: regions
    description: Each market region's clock, holidays and capital city.
  - name: seasons
    description: The months of each region's summer and winter (AEMO 2016, glossary).
