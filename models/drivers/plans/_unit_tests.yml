unit_tests:
  - name: a_plan_is_in_history_only_if_it_is_certain_or_the_meter_shows_it
    description: >-
      Plan 1 is two fifths of the way up its ramp. Plan 2 was due in one scenario, and nothing shows it. Plan 3 had an
      even chance, and a step of its size came a month late. Plan 4 waits for its substation.
    model: plans
    given:
      - input: ref('stg_load_changes')
        format: csv
        rows: |
          plan_id,asset_id,starts_on,change_mw,scenario,probability,uptake_years
          1,A,2021-10-01,20,central,1,5
          2,A,2023-04-01,10,high,0.2,1
          3,B,2022-05-01,6,central,0.5,1
          4,C,2025-01-01,6,central,0.5,1
      - input: ref('past_plans')
        format: csv
        rows: |
          plan_id
          1
      - input: ref('forecast_assets')
        format: csv
        rows: |
          asset_id,region_id,commissioned_on
          A,R,
          B,R,
          C,R,2026-03-01
      - input: ref('region_records')
        format: csv
        rows: |
          region_id,data_ends_on
          R,2023-04-30
      - input: ref('events')
        format: csv
        rows: |
          asset_id,finding_id,kind,is_applied,starts_at,size_mw
          B,f,permanent_step,true,2022-06-01,5.5
          A,g,permanent_step,true,2023-01-01,-10
    expect:
      format: csv
      rows: |
          plan_id,status,starts_on,probability,share_in_history
          1,past,2021-10-01,1,0.4
          2,overdue,2023-05-01,0.2,0
          3,seen,2022-06-01,1,1
          4,future,2026-03-01,0.5,0

  - name: stages_are_what_a_plan_adds_to_history
    description: >-
      A 12 MW winter ramp over three years has 4 MW in history, so adds 4 and then 8, and half of that in autumn and
      spring. A past winter transfer that ends runs backwards. The EV load holds a fast charger.
    model: plan_stages
    given:
      - input: ref('plans')
        format: csv
        rows: |
          plan_id,asset_id,from_asset_id,scenario,season,starts_on,ends_on,change_mw,uptake_years,probability,share_in_history,load_type,data_ends_on
          1,A,,central,winter,2022-10-01,,12,3,1,0.333333333333333,,2023-04-30
          2,A,B,central,winter,2022-10-01,2025-12-31,6,1,1,1,,2023-04-30
          3,A,,central,winter,2026-01-01,,2,1,0.5,0,fast_charger,2023-04-30
      - input: ref('assets')
        format: csv
        rows: |
          asset_id
          A
          B
      - input: ref('scenarios')
        format: csv
        rows: |
          scenario
          central
      - input: ref('ev_loads')
        format: csv
        rows: |
          asset_id
          A
    expect:
      format: csv
      rows: |
          plan_id,season,starts_on,giver_id,gainer_id,size_mw,weight
          1,winter,2023-10-01,,A,4,1
          1,winter,2024-10-01,,A,8,1
          2,winter,2026-01-01,A,B,6,1
          3,winter,2026-01-01,,A,2,0
          1,autumn,2023-10-01,,A,2,1
          1,autumn,2024-10-01,,A,4,1
          2,autumn,2026-01-01,A,B,3,1
          3,autumn,2026-01-01,,A,1,0
          1,spring,2023-10-01,,A,2,1
          1,spring,2024-10-01,,A,4,1
          2,spring,2026-01-01,A,B,3,1
          3,spring,2026-01-01,,A,1,0
