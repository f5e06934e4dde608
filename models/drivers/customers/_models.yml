models:
  - name: projected_dwellings
    description: Projected dwellings, each counted once. One row for each asset_id, scenario, month.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, scenario, month]}}

  - name: population_growth
    description: Population as a multiple of today's. One row for each asset_id, scenario, month.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, scenario, month]}}

  - name: past_customers
    description: Customers to today, each counted once. One row for each asset_id, customer_class, month.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, customer_class, month]}}

  - name: future_customers
    description: Customers from today, each counted once. One row for each asset_id, customer_class, scenario, month.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, customer_class, scenario, month]}}

  - name: customer_totals
    description: All the customers that an asset supplies. One row for each asset_id, scenario, month.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, scenario, month]}}

  - name: annual_drivers
    description: Annual drivers by month. One row for each asset_id, driver_id, scenario, month.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, driver_id, scenario, month]}}

  - name: projected_population
    description: >-
      The population that each asset follows. One row for each scenario, asset_id, year.
    data_tests:
      - step_grain: {arguments: {columns: [scenario, asset_id, year]}}

  - name: load_growth
    description: >-
      Customer growth and PV capacity, which multiply an asset's demand and its PV trace. One row for each asset_id,
      scenario, month.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, scenario, month]}}

  - name: driver_totals
    description: >-
      Customers, PV, vehicles and batteries, after transfers. One row for each asset_id, scenario, month.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, scenario, month]}}

  - name: driver_assumptions
    description: What was assumed of customers and PV. One row for each asset_id.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id]}}
