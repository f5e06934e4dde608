unit_tests:
  - name: only_comparable_readings_conflict
    description: >-
      554189328 is six five-minute readings, 16912 the first three and 554172416 the last three; 536870912 is one
      reading for the half-hour. At 00:30 a file ends part of the way through, at 01:00 a half is given twice, and at
      01:30 the five-minute file overrules the half-hourly one.
    model: recorded_demand
    given:
      - input: ref('stg_demand')
        format: csv
        rows: |
          asset_id,interval_end,demand_mw,minutes_read,source_file
          A,2020-01-01 00:30,10,554189328,a.csv
          A,2020-01-01 00:30,8,16912,b.csv
          A,2020-01-01 01:00,10,16912,a.csv
          A,2020-01-01 01:00,10,16912,a copy.csv
          A,2020-01-01 01:00,20,554172416,b.csv
          A,2020-01-01 01:30,6,554189328,a.csv
          A,2020-01-01 01:30,9,536870912,b.csv
    expect:
      rows:
        - {interval_end: "2020-01-01 00:30:00", demand_mw: 10, conflict_mw: null}
        - {interval_end: "2020-01-01 01:00:00", demand_mw: 15, conflict_mw: null}
        - {interval_end: "2020-01-01 01:30:00", demand_mw: 6, conflict_mw: 3}

  - name: a_missing_child_is_made_up_for_or_leaves_a_gap
    description: Big is 90% of the load. Without Small the sum is 45 / 0.9; without Big there is none.
    model: summed_demand
    given:
      - {input: ref('stg_settings'), rows: [{cleaning__min_parent_coverage: 0.8}]}
      - {input: ref('metered_members'), rows: [{ancestor_id: P, asset_id: Big}, {ancestor_id: P, asset_id: Small}]}
      - input: ref('service_days')
        rows: [{asset_id: Big, day: 2020-01-01, usual_mw: 90}, {asset_id: Small, day: 2020-01-01, usual_mw: 10}]
      - input: ref('screened_demand')
        format: sql
        rows: |
          select asset_id, timestamp '2020-01-01 01:00' + to_hours(step) as interval_end,
              mw::double as recorded_mw, mw::double as screened_mw, null::double as reactive_mvar
          from (values ('Big', 0, 40), ('Small', 0, 4), ('Big', 1, 45), ('Small', 2, 5)) as t (asset_id, step, mw)
    expect:
      rows:
        - {interval_end: "2020-01-01 01:00:00", screened_mw: 44, missing_members: 0}
        - {interval_end: "2020-01-01 02:00:00", screened_mw: 50, missing_members: 1}
        - {interval_end: "2020-01-01 03:00:00", screened_mw: null, missing_members: 1}

  - name: conflicts_and_missing_children_make_findings
    model: demand_findings
    given:
      - input: ref('recorded_demand')
        rows:
          - {asset_id: A, interval_end: "2020-01-01 00:30:00", conflict_mw: 1}
          - {asset_id: A, interval_end: "2020-01-01 01:00:00", conflict_mw: 3}
          - {asset_id: A, interval_end: "2020-01-01 01:30:00"}
      - {input: ref('embedded_readings'), rows: []}
      - {input: ref('embedded_meters'), rows: []}
      - input: ref('summed_demand')
        format: sql
        rows: |
          select 'P' as asset_id, timestamp '2020-01-01 01:00' + to_hours(step) as interval_end, *
          from (values (0, 44, 1, 0), (1, 40, 0.875, 1), (2, null, 0.1, 1))
              as t (step, screened_mw, metered_share, missing_members)
    expect:
      rows:
        - {asset_id: A, kind: conflicting_readings, action: last_kept, size_mw: 3, detail: 2 half-hours.}
        - {asset_id: P, kind: missing_child, action: estimated, size_mw: 5, detail: 1 half-hour.}
        - {asset_id: P, kind: missing_child, action: left_missing, size_mw: null, detail: 1 half-hour.}

  - name: weather_that_differs_between_files_makes_a_finding
    description: The first day is repeated, the second has its measures in two files, and the third is in conflict.
    model: conflict_findings
    given:
      - {input: ref('stg_settings'), rows: [{as_of: 2020-06-01}]}
      - input: ref('stg_weather')
        format: sql
        rows: |
          select 'S' as station_id, date '2020-01-01' + step as date, null::timestamp as observed_at,
              max_c::double as max_temperature_c, min_c::double as min_temperature_c, source_file,
              null::double as solar_exposure_mj_m2, null::double as temperature_c, null::double as humidity_pct,
              null::double as wind_speed_m_s, null::double as ghi_w_m2, null::double as dni_w_m2,
              null::double as dhi_w_m2
          from (values
              (0, 30, 20, 'a'), (0, 30, 20, 'b'), (1, 31, null, 'a'), (1, null, 21, 'b'), (2, 32, 22, 'a'),
              (2, 34.5, 22, 'b')
          ) as days (step, max_c, min_c, source_file)
      - input: ref('stg_pv_capacity')
        format: sql
        rows: &no_conflict |
          select 'A' as asset_id, 'S' as station_id, '2000' as postcode, 'rain' as driver_id, 'SA1' as region_id,
              'C' as customer_id, date '2020-01-01' as month, date '2020-01-01' as date,
              timestamp '2020-01-01 00:30' as interval_end, 1::double as capacity_mw, 1::double as value,
              1::double as output_per_unit, 1::double as output_mw, 1::double as demand_kw,
              unnest(['a', 'b']) as source_file
      - {input: "ref('stg_daily_drivers')", format: sql, rows: *no_conflict}
      - {input: "ref('stg_pv_trace')", format: sql, rows: *no_conflict}
      - {input: "ref('stg_pv_generation')", format: sql, rows: *no_conflict}
      - {input: "ref('stg_pv_sample')", format: sql, rows: *no_conflict}
      - {input: "ref('stg_gas_study')", format: sql, rows: *no_conflict}
    expect:
      rows:
        - station_id: S
          source_file: b
          detail: max_temperature_c differs by up to 2.5 in 1 reading, between this file and a.
