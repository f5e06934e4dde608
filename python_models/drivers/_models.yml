models:
  - name: placed_loads
    description: >-
      Each piece of load that plans have made, moved or lost, with plans in full and weighted by their chance. One row
      for each piece, scenario, season, is_weighted and starts_on.
