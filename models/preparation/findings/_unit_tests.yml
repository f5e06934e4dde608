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
    model: conflict_findings
    given:
      - input: ref('stg_repeated_readings')
        format: csv
        rows: |
          station_id,first_file,last_file,measure,gap
          S,a,b,min_temperature_c,0
          S,a,b,max_temperature_c,2.5
    expect:
      rows:
        - station_id: S
          source_file: b
          detail: max_temperature_c differs by up to 2.5 in 1 reading, between this file and a.

  - name: a_gap_of_local_days_is_counted_in_full
    description: In summer time, the local 10th and 11th run from 23:00 on the 9th. Only the 10th is a market day.
    model: coverage_findings
    given:
      - input: ref('service_days')
        rows: [{asset_id: A, day: 2021-08-09}, {asset_id: A, day: 2021-08-10}, {asset_id: A, day: 2021-08-11}]
      - input: ref('recorded_days')
        format: csv
        rows: |
          asset_id,day,first_interval_end,last_interval_end
          A,2021-08-09,2021-08-09 00:30,2021-08-09 23:00
          A,2021-08-11,2021-08-11 23:30,2021-08-12 00:00
      - {input: ref('weather_days'), rows: []}
    expect:
      rows:
        - {starts_at: "2021-08-09 23:30:00", ends_at: "2021-08-11 23:00:00", detail: 2 days.}
