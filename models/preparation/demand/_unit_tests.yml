unit_tests:
  - name: a_plan_is_past_only_if_it_is_certain_and_its_asset_has_load
    description: Plan 2 is for an asset that is still idle, 3 has a chance, 4 a scenario, and 5 is still to come.
    model: past_plans
    given:
      - {input: ref('stg_settings'), rows: [{detection__enabled: true}]}
      - {input: ref('assets'), rows: [{asset_id: A, region_id: R}, {asset_id: idle, region_id: R}]}
      - {input: ref('region_records'), rows: [{region_id: R, data_ends_on: 2023-04-30}]}
      - input: ref('recorded_days')
        rows:
          - {asset_id: A, day: 2023-04-10, peak_magnitude_mw: 30}
          - {asset_id: idle, day: 2023-04-10, peak_magnitude_mw: 0.02}
          - {asset_id: idle, day: 2023-04-11, peak_magnitude_mw: null}
      - input: ref('stg_load_changes')
        format: csv
        rows: |
          plan_id,asset_id,starts_on,change_mw,uptake_years,scenario,probability
          1,A,2023-04-01,15,1,central,1
          2,idle,2023-04-01,15,1,central,1
          3,A,2023-04-01,15,1,central,0.5
          4,A,2023-04-01,15,1,high,1
          5,A,2023-05-01,15,1,central,1
    expect:
      rows: [{plan_id: 1}]
