models:
  - name: seasonal_ratings
    description: >-
      The lowest rating in force in each past and forecast season. One row for each asset_id, season, season_year,
      rating.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, season, season_year, rating]}}
    columns:
      - name: asset_id
        data_type: varchar
        description: "{{ doc('asset_id') }}"
      - name: season
        data_type: varchar
        description: "{{ doc('season') }}"
      - name: season_year
        data_type: integer
        description: "{{ doc('season_year') }}"
      - name: rating
        data_type: varchar
        description: "{{ doc('rating') }}"
      - name: rating_mva
        data_type: double
        description: The rating.

  - name: asset_utilisation
    description: >-
      Each asset's own maximum against its normal and N-1 ratings, and its minimum against its reverse one. One row
      for each asset_id, method, scenario, rating, season, season_year, poe.
    data_tests:
      - grain: {arguments: {columns: [asset_id, method, scenario, rating, season, season_year, poe]}}
    columns:
      - name: asset_id
        data_type: varchar
        description: "{{ doc('asset_id') }}"
      - name: method
        data_type: varchar
        description: "{{ doc('method') }}"
      - name: scenario
        data_type: varchar
        description: "{{ doc('scenario') }}"
      - name: rating
        data_type: varchar
        description: "{{ doc('rating') }}"
      - name: season
        data_type: varchar
        description: "{{ doc('season') }}"
      - name: season_year
        data_type: integer
        description: "{{ doc('season_year') }}"
      - name: poe
        data_type: integer
        description: "{{ doc('poe') }}"
      - name: rating_mva
        data_type: double
        description: The rating.
      - name: loading_mva
        data_type: double
        description: The flow in the direction that the rating limits; 0 if there is none.
      - name: power_factor
        data_type: double
        description: Between MW and MVA; 1 where the forecast has none, as for every minimum.
      - name: utilisation
        data_type: double
        description: Loading over rating; null for a rating of 0.
      - name: load_at_risk_mva
        data_type: double
        description: Loading beyond the rating.
      - name: load_at_risk_mw
        data_type: double
        description: The same, at its power factor.

  - name: asset_constraints
    description: >-
      The first year in which each rating is exceeded. One row for each asset_id, method, scenario, rating, poe.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, method, scenario, rating, poe]}}
    columns:
      - name: asset_id
        data_type: varchar
        description: "{{ doc('asset_id') }}"
      - name: method
        data_type: varchar
        description: "{{ doc('method') }}"
      - name: scenario
        data_type: varchar
        description: "{{ doc('scenario') }}"
      - name: rating
        data_type: varchar
        description: "{{ doc('rating') }}"
      - name: poe
        data_type: integer
        description: "{{ doc('poe') }}"
      - name: first_year
        data_type: integer
        description: The season_year; null if the rating holds to last_year.
      - name: season
        data_type: varchar
        description: That year's season with the most load at risk.
      - name: rating_mva
        data_type: double
        description: The rating then.
      - name: load_at_risk_mva
        data_type: double
        description: Loading beyond it then.
      - name: highest_utilisation
        data_type: double
        description: In any forecast season.
      - name: last_year
        data_type: integer
        description: The last year examined.

  - name: reverse_flow
    description: >-
      The first year in which minimum demand is below zero. It needs no rating. One row for each asset_id, method,
      scenario, poe.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, method, scenario, poe]}}
    columns:
      - name: asset_id
        data_type: varchar
        description: "{{ doc('asset_id') }}"
      - name: method
        data_type: varchar
        description: "{{ doc('method') }}"
      - name: scenario
        data_type: varchar
        description: "{{ doc('scenario') }}"
      - name: poe
        data_type: integer
        description: "{{ doc('poe') }}"
      - name: first_year
        data_type: integer
        description: The season_year; null if demand stays positive to last_year.
      - name: season
        data_type: varchar
        description: That year's season with the lowest demand.
      - name: lowest_mw
        data_type: double
        description: The lowest minimum of any forecast season.
      - name: last_year
        data_type: integer
        description: The last year examined.

  - name: energy_at_risk
    description: >-
      Means over all the simulated years of the half-hourly method. A column is null without its rating or rate. One
      row for each asset_id, scenario, season, season_year.
    data_tests:
      - grain: {arguments: {columns: [asset_id, scenario, season, season_year]}}
      - holds:
          name: energy_at_risk_is_never_negative
          arguments:
            condition: "least(energy_above_normal_mwh, energy_above_n_minus_1_mwh, energy_above_reverse_mwh, 0) = 0"
    columns:
      - name: asset_id
        data_type: varchar
        description: "{{ doc('asset_id') }}"
      - name: scenario
        data_type: varchar
        description: "{{ doc('scenario') }}"
      - name: season
        data_type: varchar
        description: A season, or year for the four that end in season_year.
      - name: season_year
        data_type: integer
        description: "{{ doc('season_year') }}"
      - name: hours_near_peak
        data_type: double
        description: "Hours above 95% of the POE50 maximum: the season's, or the year's highest."
      - name: hours_above_normal
        data_type: double
        description: Hours beyond the normal rating.
      - name: energy_above_normal_mwh
        data_type: double
        description: Energy beyond it.
      - name: hours_above_n_minus_1
        data_type: double
        description: Hours beyond the N-1 rating.
      - name: energy_above_n_minus_1_mwh
        data_type: double
        description: Energy beyond it.
      - name: hours_above_reverse
        data_type: double
        description: Hours beyond the reverse rating.
      - name: energy_above_reverse_mwh
        data_type: double
        description: Energy beyond it.
      - name: hours_of_reverse_flow
        data_type: double
        description: Hours below zero.
      - name: expected_unserved_mwh
        data_type: double
        description: Energy above the N-1 rating while an element is out, and above the normal one otherwise.
      - name: expected_cost_aud
        data_type: double
        description: The same as expected_cost where the currency is AUD, and otherwise null.
      - name: expected_cost
        data_type: double
        description: The unserved energy at the value of reliability, undiscounted.
      - name: currency
        data_type: varchar
        description: The code of the region's currency.
      - name: simulation
        data_type: varchar
        description: "{{ doc('simulation') }}"

  - name: planned_loads
    description: >-
      The pipeline of block loads and transfers, at the end of each forecast year. One row for each plan_id, scenario,
      season_year.
    data_tests:
      - grain: {arguments: {columns: [plan_id, scenario, season_year]}}
    columns:
      - name: asset_id
        data_type: varchar
        description: "{{ doc('asset_id') }}"
      - name: plan_id
        data_type: integer
        description: The plan's place among the rows of load_changes.
      - name: scenario
        data_type: varchar
        description: "{{ doc('scenario') }}"
      - name: season_year
        data_type: integer
        description: "{{ doc('season_year') }}"
      - name: from_asset_id
        data_type: varchar
        description: For a transfer, the asset that loses the load.
      - name: description
        data_type: varchar
        description: As supplied.
      - name: load_type
        data_type: varchar
        description: As supplied.
      - name: season
        data_type: varchar
        description: The one season that the size is for; null for all year.
      - name: status
        data_type: varchar
        description: past, seen, overdue or future; see [Drivers](models/drivers.md).
      - name: starts_on
        data_type: date
        description: The day on which it is taken to start, if it is not delayed.
      - name: probability
        data_type: double
        description: Its chance of going ahead. It is 0 for a fast charger that EV load already has.
      - name: requested_mw
        data_type: double
        description: Its full size, as asked for.
      - name: scheduled_mw
        data_type: double
        description: How much of that its ramp reaches by the end of the year, if it is on time.
      - name: in_history_mw
        data_type: double
        description: How much of it the metered history already holds.
      - name: expected_mw
        data_type: double
        description: What it is expected to add beyond history, after its chance, delay and used share.
