unit_tests:
  - name: dwellings_are_interpolated_apportioned_and_extended
    description: >
      AusNet's example: all of area 1, half of area 2 and 30% of area 3, which grow by 100, 200 and 0 a year. 2021:
      1,000 + 1,000 + 900. Each year adds 200.
    model: projected_dwellings
    overrides: {vars: {decimals: {dwellings: 6}}}
    given:
      - input: ref('stg_dwellings')
        format: csv
        rows: |
          scenario,area_id,month,dwellings
          central,1,2021-06-01,1000
          central,1,2026-06-01,1500
          central,2,2021-06-01,2000
          central,2,2026-06-01,3000
          central,3,2021-06-01,3000
      - input: ref('stg_area_shares')
        format: csv
        rows: |
          area_id,asset_id,share
          1,A,1
          2,A,0.5
          3,A,0.3
      - input: ref('scenarios')
        format: csv
        rows: |
          scenario
          central
      - input: ref('asset_lineage')
        format: csv
        rows: |
          asset_id,ancestor_id,depth
          A,A,0
      - input: ref('own_loads')
        format: csv
        rows: |
          asset_id,own_mw
          A,1
      - input: ref('forecast_months')
        format: csv
        rows: |
          month,months_ahead
          2021-06-01,0
          2023-06-01,24
          2027-06-01,72
    expect:
      format: csv
      rows: |
        month,dwellings
        2021-06-01,2900
        2023-06-01,3300
        2027-06-01,4100

  - name: a_parents_other_customers_go_to_children_without_counts
    description: >
      Z has 1,000 and A has 600 of them. B and C share the other 400 by their demand, 3 to 1, though B lists its
      businesses. A's count from before its transfer is not used, nor is retired R's.
    model: past_customers
    overrides: {vars: {decimals: {customers: 6}}}
    given:
      - input: ref('customer_counts')
        format: csv
        rows: |
          asset_id,customer_class,month,customers,is_from_connections
          Z,residential,2023-06-01,1000,false
          A,residential,2023-06-01,600,false
          A,residential,2022-06-01,9,false
          B,large_business,2023-06-01,2,false
          R,residential,2022-06-01,50,false
      - input: ref('assets')
        format: csv
        rows: |
          asset_id
          Z
          A
          B
          C
          R
      - input: ref('retirements')
        format: csv
        rows: |
          asset_id
          R
      - input: ref('restatements')
        format: csv
        rows: |
          asset_id,local_date,factor,offset_mw,is_usable
          A,2022-12-01,1,2,true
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
      - input: ref('own_loads')
        format: csv
        rows: |
          asset_id,own_mw
          Z,0
          A,5
          B,3
          C,1
      - input: ref('forecast_months')
        format: csv
        rows: |
          month,months_ahead
          2022-06-01,-12
          2023-06-01,0
      - {input: ref('projected_dwellings'), rows: []}
      - input: ref('stg_settings')
        format: csv
        rows: |
          half_hourly__trend_years
          4
    expect:
      format: csv
      rows: |
        asset_id,customers
        A,600
        B,300
        B,2
        C,100
        A,600
        B,300
        B,2
        C,100

  - name: customers_grow_by_dwellings_ratios_and_adjustments
    description: >
      A gains 200 dwellings and 50 by adjustment. Its ratio of businesses fell from 0.11 to 0.10 in a year, so goes on
      to 0.09 of the 1,200. B has no projection and goes on adding 20 a year. C follows population.
    model: future_customers
    overrides: {vars: {decimals: {customers: 6}}}
    given:
      - input: ref('past_customers')
        format: csv
        rows: |
          asset_id,customer_class,month,months_ahead,customers,is_in_trend
          A,residential,2022-06-01,-12,900,true
          A,residential,2023-06-01,0,1000,true
          A,small_business,2022-06-01,-12,99,true
          A,small_business,2023-06-01,0,100,true
          B,residential,2022-06-01,-12,480,true
          B,residential,2023-06-01,0,500,true
          C,residential,2023-06-01,0,100,false
      - input: ref('projected_dwellings')
        format: csv
        rows: |
          asset_id,scenario,month,dwellings
          A,central,2023-06-01,1100
          A,central,2024-06-01,1300
      - input: ref('population_growth')
        format: csv
        rows: |
          asset_id,scenario,month,growth
          C,central,2023-06-01,1
          C,central,2024-06-01,1.03
      - input: ref('stg_customer_adjustments')
        format: csv
        rows: |
          asset_id,customer_class,scenario,month,change
          A,residential,central,2024-01-01,50
          A,residential,high,2024-01-01,999
      - input: ref('scenarios')
        format: csv
        rows: |
          scenario
          central
      - input: ref('forecast_months')
        format: csv
        rows: |
          month,months_ahead
          2023-06-01,0
          2024-06-01,12
    expect:
      format: csv
      rows: |
        asset_id,customer_class,month,customers
        A,residential,2023-06-01,1000
        A,residential,2024-06-01,1250
        A,small_business,2023-06-01,100
        A,small_business,2024-06-01,108
        B,residential,2023-06-01,500
        B,residential,2024-06-01,520
        C,residential,2023-06-01,100
        C,residential,2024-06-01,103

  - name: uncounted_demand_does_not_grow_with_the_counted
    description: >
      A's customers double, and it is 5 of Z's 9 MW. B's 3 MW follow population up 10%, and C's 1 MW stays: 14.3 of 9.
    model: load_growth
    overrides: {vars: {decimals: {customer_growth: 4}}}
    given:
      - input: ref('assets')
        format: csv
        rows: |
          asset_id
          Z
      - input: ref('scenarios')
        format: csv
        rows: |
          scenario
          central
      - input: ref('forecast_months')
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
      - input: ref('own_loads')
        format: csv
        rows: |
          asset_id,own_mw
          Z,0
          A,5
          B,3
          C,1
      - input: ref('past_customers')
        format: csv
        rows: |
          asset_id,customers
          A,100
      - input: ref('customer_totals')
        format: csv
        rows: |
          asset_id,scenario,month,growth
          Z,central,2030-06-01,2
      - input: ref('population_growth')
        format: csv
        rows: |
          asset_id,scenario,month,growth
          B,central,2030-06-01,1.1
      - {input: ref('future_pv_capacity'), rows: []}
    expect:
      format: csv
      rows: |
        customer_growth
        1.5889
