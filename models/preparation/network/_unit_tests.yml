unit_tests:
  - name: a_customers_history_is_counted_at_its_latest_asset
    description: >
      N1 moved from A to B in March, so is B's from January. N2 is at A in February only. The count supplied for A
      gives way to its connections.
    model: customer_counts
    given:
      - input: ref('stg_customer_connections')
        format: csv
        rows: |
          customer_id,asset_id,customer_class,connected_on,assigned_on,disconnected_on
          N1,A,residential,2020-01-05,2020-01-05,
          N1,B,residential,2020-01-05,2020-03-01,
          N2,A,residential,2020-02-10,2020-02-10,2020-02-29
      - input: ref('stg_customers')
        format: csv
        rows: |
          asset_id,customer_class,month,customers
          A,residential,2020-01-01,99
          C,residential,2020-01-01,7
      - input: ref('data_span')
        format: csv
        rows: |
          calendar_from,last_day
          2020-01-01,2020-04-01
    expect:
      format: csv
      rows: |
        asset_id,month,customers
        A,2020-01-01,0
        A,2020-02-01,1
        A,2020-03-01,0
        B,2020-01-01,1
        B,2020-02-01,1
        B,2020-03-01,1
        C,2020-01-01,7
