unit_tests:
  - name: uncounted_demand_does_not_grow_with_the_counted
    description: >
      A's customers double, and it is 5 of Z's 9 MW. B's 3 MW follow population up 10%, and C's 1 MW stays: 14.3 of 9.
    model: hh_growth
    overrides: {vars: {decimals: {customer_growth: 4}}}
    given:
      - input: ref('hh_stations')
        format: csv
        rows: |
          asset_id
          Z
      - input: ref('scenarios')
        format: csv
        rows: |
          scenario
          central
      - input: ref('hh_months')
        format: csv
        rows: |
          month,months_ahead
          2030-06-01,84
      - input: ref('asset_lineage')
        format: csv
        rows: |
          asset_id,ancestor_id,depth
          Z,Z,0
          A,A,0
          A,Z,1
          B,B,0
          B,Z,1
          C,C,0
          C,Z,1
      - input: ref('hh_own_loads')
        format: csv
        rows: |
          asset_id,own_mw
          Z,0
          A,5
          B,3
          C,1
      - input: ref('hh_past_customers')
        format: csv
        rows: |
          asset_id,customers
          A,100
      - input: ref('hh_customers')
        format: csv
        rows: |
          asset_id,scenario,month,growth
          Z,central,2030-06-01,2
      - input: ref('hh_population')
        format: csv
        rows: |
          asset_id,scenario,month,growth
          B,central,2030-06-01,1.1
      - {input: ref('hh_pv_capacity'), rows: []}
    expect:
      format: csv
      rows: |
        customer_growth
        1.5889
