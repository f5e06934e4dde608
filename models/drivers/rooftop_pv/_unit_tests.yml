unit_tests:
  - name: the_rate_is_g1_unless_that_is_negative_and_g2_positive
    description: >
      One added 2 MW a month lately and 1 before, so takes 2. One lost 1 lately and added 3 before, so takes 1. At the
      third, 0.5% of the customers without PV took a 5 kW system each month.
    model: pv_rates
    overrides: {vars: {decimals: {count_rate: 6, capacity_rate: 8}}}
    given:
      - input: ref('pv_capacity_records')
        format: sql
        rows: &history |
          select asset_id, (date '2023-06-01' - to_months(age))::date as month, -age as months_ahead, true as is_used,
              'central' as scenario, 1 as growth, if(asset_id = 'counted', 1000, null) as customers,
              customers as residential_customers,
              case asset_id
                  when 'rising' then 200 - 2 * least(age, 48) - greatest(age - 48, 0)
                  when 'fallen' then 200 + least(age, 48) - 3 * greatest(age - 48, 0)
                  else 0.005 * (1000 - 500 / pow(0.995, age))
              end::double as capacity_mw
          from range(97) as ages (age), (select unnest(['rising', 'fallen', 'counted']) as asset_id)
      - {input: ref('pv_capacity'), format: sql, rows: *history}
      - {input: ref('customer_totals'), format: sql, rows: *history}
      - input: ref('forecast_months')
        format: sql
        rows: |
          select (date '2023-06-01' - to_months(age))::date as month, -age as months_ahead from range(97) as ages (age)
      - {input: ref('stg_pv_capacity'), rows: []}
      - input: ref('stg_settings')
        format: csv
        rows: |
          half_hourly__pv_system_kw
          5
    expect:
      format: csv
      rows: |
        asset_id,count_rate,capacity_rate
        rising,400,2
        fallen,200,1
        counted,0.005,0.000025

  - name: the_pace_is_the_outlooks_additions_over_recent_ones
    description: >
      The region added 100 MW last month, and is to add 150 and then 50.
    model: pv_pace
    overrides: {vars: {decimals: {pace: 6}}}
    given:
      - input: ref('pv_outlook')
        format: csv
        rows: |
          scenario,region_id,month,capacity_mw
          central,VIC1,2022-04-01,3600
          central,VIC1,2023-06-01,5000
          central,VIC1,2023-07-01,5150
          central,VIC1,2023-08-01,5200
      - input: ref('forecast_months')
        format: csv
        rows: |
          month,months_ahead
          2023-05-01,-1
          2023-06-01,0
          2023-07-01,1
          2023-08-01,2
    expect:
      format: csv
      rows: |
        month,pace
        2023-07-01,1.5
        2023-08-01,0.5

  - name: pv_is_taken_up_by_last_months_customers_without_it
    description: >
      800 of 1,000 are without. At 10%, 80 take it, and 100 customers join: 820. At twice the pace, 164 take it. Each
      system is 5 kW.
    model: pv_uptake
    overrides: {vars: {decimals: {installations: 6, added_mw: 6}}}
    given:
      - input: ref('pv_rates')
        format: csv
        rows: |
          asset_id,count_rate,capacity_rate,installations,customers_with_pv
          A,0.1,0.0005,200,200
      - input: ref('assets')
        format: csv
        rows: |
          asset_id,region_id
          A,VIC1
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
          2023-07-01,1
          2023-08-01,2
      - input: ref('pv_pace')
        format: csv
        rows: |
          scenario,region_id,month,pace
          central,VIC1,2023-08-01,2
      - input: ref('customer_totals')
        format: csv
        rows: |
          asset_id,scenario,month,customers
          A,central,2023-06-01,1000
          A,central,2023-07-01,1100
          A,central,2023-08-01,1100
    expect:
      format: csv
      rows: |
        month,installations,added_mw
        2023-06-01,200,0
        2023-07-01,280,0.4
        2023-08-01,444,1.22

  - name: a_late_outlook_is_joined_to_the_assets_or_carried_back
    description: >-
      Each region's assets have 10 MW and add 1 MW a year. Own's outlook is theirs. State's is for a larger area, and
      its 10% a year is carried back two years.
    model: pv_outlook
    overrides: {vars: {decimals: {capacity_mw: 6}}}
    given:
      - input: ref('scenarios')
        format: csv
        rows: |
          scenario
          central
      - input: ref('stg_pv_forecast')
        format: csv
        rows: |
          scenario,region_id,month,capacity_mw
          central,Own,2025-04-01,13
          central,Own,2026-04-01,15
          central,State,2025-04-01,24.2
          central,State,2026-04-01,26.62
      - input: ref('pv_capacity')
        format: csv
        rows: |
          asset_id,month,capacity_mw
          A,2019-04-01,6
          A,2023-04-01,10
          B,2019-04-01,6
          B,2023-04-01,10
      - input: ref('forecast_members')
        format: csv
        rows: |
          asset_id,member_id,region_id,is_in_system
          A,A,Own,true
          B,B,State,true
      - input: ref('region_records')
        format: csv
        rows: |
          region_id,data_ends_on
          Own,2023-04-30
          State,2023-04-30
    expect:
      format: csv
      rows: |
          region_id,month,capacity_mw
          Own,2019-04-01,6
          Own,2023-04-01,10
          Own,2025-04-01,13
          Own,2026-04-01,15
          State,2023-04-01,20
          State,2025-04-01,24.2
          State,2026-04-01,26.62
