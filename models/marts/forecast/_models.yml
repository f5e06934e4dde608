models:
  - name: demand_forecast
    description: >-
      The forecast. Demand is after rooftop PV, with industrial loads and with no credit for embedded generators. One
      row for each asset_id, method, scenario, season, season_year, extreme, basis, poe.
    data_tests:
      - grain: {arguments: {columns: [asset_id, method, scenario, season, season_year, extreme, basis, poe]}}
      - holds: {name: demand_forecast_is_finite, arguments: {condition: "isfinite(demand_mw)"}}
      - holds: {name: demand_forecast_is_a_power_triangle, arguments: {condition: "apparent_mva is null or abs(apparent_mva - sqrt(demand_mw ^ 2 + reactive_mvar ^ 2)) < 1e-4"}}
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
      - name: season
        data_type: varchar
        description: "{{ doc('season') }}"
      - name: season_year
        data_type: integer
        description: "{{ doc('season_year') }}"
      - name: extreme
        data_type: varchar
        description: "{{ doc('extreme') }}"
      - name: basis
        data_type: varchar
        description: "{{ doc('basis') }}"
      - name: poe
        data_type: integer
        description: "{{ doc('poe') }}"
      - name: quantile
        data_type: double
        description: "The quantile that the POE stands for: 0.9 for the POE10 of a maximum, and 0.1 for that of a minimum."
      - name: demand_mw
        data_type: double
        description: Active power.
      - name: reactive_mvar
        data_type: double
        description: "Reactive power at that time: negative when leading, null with no power factor, and for a minimum."
      - name: apparent_mva
        data_type: double
        description: Apparent power at that time.

  - name: forecast_steps
    description: >-
      How each forecast was reached. The changes add up to demand_forecast.demand_mw. One row for each asset_id,
      method, scenario, season, season_year, extreme, basis, poe, step.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, method, scenario, season, season_year, extreme, basis, poe, step]}}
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
      - name: season
        data_type: varchar
        description: "{{ doc('season') }}"
      - name: season_year
        data_type: integer
        description: "{{ doc('season_year') }}"
      - name: extreme
        data_type: varchar
        description: "{{ doc('extreme') }}"
      - name: basis
        data_type: varchar
        description: "{{ doc('basis') }}"
      - name: poe
        data_type: integer
        description: "{{ doc('poe') }}"
      - name: step_order
        data_type: integer
        description: The order in which the steps apply.
      - name: step
        data_type: varchar
        description: The step, as listed on the method's page.
      - name: change_mw
        data_type: double
        description: What the step adds; for the first step, the starting level.
      - name: running_mw
        data_type: double
        description: The level after the step.

  - name: asset_status
    description: >-
      Whether each asset was forecast, and what was assumed or why not. One row for each asset_id, method, season.
    data_tests:
      - grain: {arguments: {columns: [asset_id, method, season]}}
      - holds: {name: asset_status_gives_a_reason, arguments: {condition: "length(reason) > 0"}}
    columns:
      - name: asset_id
        data_type: varchar
        description: "{{ doc('asset_id') }}"
      - name: method
        data_type: varchar
        description: "{{ doc('method') }}"
      - name: season
        data_type: varchar
        description: "{{ doc('season') }}"
      - name: status
        data_type: varchar
        description: forecast, retired, meshed or not_forecast.
      - name: reason
        data_type: varchar
        description: Why it was not forecast; or, if it was, its assumptions.

  - name: forecast_assumptions
    description: >-
      Each thing that a forecast assumed, or step that it left out for want of an input. One row for each asset_id,
      method, season, topic, detail.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, method, season, topic, detail]}}
    columns:
      - name: asset_id
        data_type: varchar
        description: "{{ doc('asset_id') }}"
      - name: method
        data_type: varchar
        description: "{{ doc('method') }}"
      - name: season
        data_type: varchar
        description: "{{ doc('season') }}"
      - name: topic
        data_type: varchar
        description: The part of the method.
      - name: detail
        data_type: varchar
        description: The assumption, in words.

  - name: driver_forecast
    description: >-
      The drivers from the last month of demand, after planned transfers. Null where the inputs do not give one. One
      row for each asset_id, scenario, month.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, scenario, month]}}
    columns:
      - name: asset_id
        data_type: varchar
        description: "{{ doc('asset_id') }}"
      - name: scenario
        data_type: varchar
        description: "{{ doc('scenario') }}"
      - name: month
        data_type: date
        description: First day of the month.
      - name: customer_growth
        data_type: double
        description: Customers, or else population, as a multiple of the first month's.
      - name: customers
        data_type: double
        description: Customers of every class.
      - name: residential_customers
        data_type: double
        description: Those that are residential.
      - name: pv_installations
        data_type: double
        description: Rooftop PV systems.
      - name: pv_capacity_mw
        data_type: double
        description: Their rated capacity.
      - name: electric_vehicles
        data_type: double
        description: Electric vehicles.
      - name: battery_capacity_mw
        data_type: double
        description: Rated power of home batteries.

  - name: annual_forecast
    description: >-
      The calibrated method's extremes and energy over the four seasons of a season_year. A year's POE is beyond each of
      its seasons', as any of them may hold the extreme. One row for each asset_id, method, scenario, season_year, poe.
    data_tests:
      - grain: {arguments: {columns: [asset_id, method, scenario, season_year, poe]}}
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
      - name: season_year
        data_type: integer
        description: "{{ doc('season_year') }}"
      - name: poe
        data_type: integer
        description: "{{ doc('poe') }}"
      - name: max_mw
        data_type: double
        description: The year's maximum, with generators off.
      - name: min_mw
        data_type: double
        description: The year's minimum, with generators running.
      - name: energy_gwh
        data_type: double
        description: The load's energy in 365 days, after rooftop PV and before generators. It is above this with the POE's chance.
