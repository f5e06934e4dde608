models:
  - name: hh_dwellings
    description: Projected dwellings, each counted once. One row for each asset_id, scenario, month.

  - name: hh_population
    description: Population as a multiple of today's. One row for each asset_id, scenario, month.

  - name: hh_past_customers
    description: Customers to today, each counted once. One row for each asset_id, customer_class, month.

  - name: hh_future_customers
    description: Customers from today, each counted once. One row for each asset_id, customer_class, scenario, month.

  - name: hh_customers
    description: All the customers that an asset supplies. One row for each asset_id, scenario, month.

  - name: hh_annual_drivers
    description: Annual drivers by month. One row for each asset_id, driver_id, scenario, month.
