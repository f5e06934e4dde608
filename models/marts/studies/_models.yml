models:
  - name: deferral
    description: >-
      The relief that would keep an asset within its rating, and its value, in each year that is beyond a rating
      or that justifies the upgrade. One row for each asset_id, scenario, season_year.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, scenario, season_year]}}
    columns:
      - name: asset_id
        data_type: varchar
        description: "{{ doc('asset_id') }}"
      - name: scenario
        data_type: varchar
        description: "{{ doc('scenario') }}"
      - name: season_year
        data_type: integer
        description: "{{ doc('season_year') }}"
      - name: rating
        data_type: varchar
        description: The rating that is furthest exceeded. Null in a year that only justifies the upgrade.
      - name: poe
        data_type: integer
        description: The headline POE at which that rating is held.
      - name: season
        data_type: varchar
        description: The season in which it is furthest exceeded.
      - name: rating_mva
        data_type: double
        description: That rating.
      - name: relief_mw
        data_type: double
        description: How far demand must fall, or rise for a reverse rating, to stay within it at that POE.
      - name: relief_hours
        data_type: double
        description: The hours for which relief is needed, as a mean over the simulated years.
      - name: relief_mwh
        data_type: double
        description: The energy of that relief, as a mean likewise.
      - name: times_of_day
        data_type: varchar
        description: The local times at which relief is needed, on the POE's day of any season.
      - name: battery_mw
        data_type: double
        description: The power of a battery that would give the relief. Null if none could.
      - name: battery_mwh
        data_type: double
        description: Its usable energy.
      - name: can_battery_recover
        data_type: boolean
        description: Whether the rest of the day has the room to recharge it. Null without a simulation.
      - name: expected_unserved_mwh
        data_type: double
        description: The sum of the seasons' in energy_at_risk.
      - name: expected_cost
        data_type: double
        description: The cost of that energy.
      - name: capital_cost
        data_type: double
        description: The upgrade's, from upgrade_costs.
      - name: annualised_cost
        data_type: double
        description: That cost as an annuity at planning.discount_rate, with its yearly cost.
      - name: deferral_value
        data_type: double
        description: What putting the upgrade off by a year is worth, at the start of that year.
      - name: deferral_value_per_mw
        data_type: double
        description: That value for each MW of relief.
      - name: justified_year
        data_type: integer
        description: The first year in which expected_cost reaches annualised_cost.
      - name: currency
        data_type: varchar
        description: The currency of the costs.

  - name: headroom
    description: >-
      The flat load or firm generation that an asset could still take in each whole year, at the headline
      POEs. Below zero, it is
      already beyond a rating. One row for each asset_id, scenario, season_year.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, scenario, season_year]}}
    columns:
      - name: asset_id
        data_type: varchar
        description: "{{ doc('asset_id') }}"
      - name: scenario
        data_type: varchar
        description: "{{ doc('scenario') }}"
      - name: season_year
        data_type: integer
        description: "{{ doc('season_year') }}"
      - name: load_mw
        data_type: double
        description: New load within the asset's own normal and N-1 ratings, in every season.
      - name: load_rating
        data_type: varchar
        description: The rating that limits it.
      - name: load_season
        data_type: varchar
        description: The season that limits it.
      - name: load_with_suppliers_mw
        data_type: double
        description: The least load_mw of the asset and of those above it.
      - name: load_limited_by
        data_type: varchar
        description: The asset that has that least.
      - name: load_from_then_on_mw
        data_type: double
        description: The least of that in this year and every later one. A lasting connection must fit this.
      - name: generation_mw
        data_type: double
        description: New generation within the asset's own reverse rating, if it runs in full at the minimum.
      - name: generation_with_suppliers_mw
        data_type: double
        description: The least generation_mw of the asset and of those above it.
      - name: generation_limited_by
        data_type: varchar
        description: The asset that has that least.
      - name: generation_from_then_on_mw
        data_type: double
        description: The least of that in this year and every later one.
      - name: generation_before_reverse_flow_mw
        data_type: double
        description: New generation before power flows backwards. It needs no rating.
