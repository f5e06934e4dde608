unit_tests:
  - name: overlapping_files_count_once
    description: The first half-hour is split between files, the second repeated, the third in conflict.
    model: recorded_demand
    given:
      - input: ref('stg_demand')
        format: csv
        rows: |
          asset_id,interval_end,demand_mw,minutes_read,source_file
          A,2020-01-01 00:30,10,1,a.csv
          A,2020-01-01 00:30,20,2,b.csv
          A,2020-01-01 01:00,7,3,a.csv
          A,2020-01-01 01:00,7,3,b.csv
          A,2020-01-01 01:30,9,3,b.csv
          A,2020-01-01 01:30,5,3,a.csv
          A,2020-01-02 01:30,4,3,a.csv
    expect:
      rows:
        - {interval_end: "2020-01-01 00:30:00", demand_mw: 15, conflict_mw: null}
        - {interval_end: "2020-01-01 01:00:00", demand_mw: 7, conflict_mw: null}
        - {interval_end: "2020-01-01 01:30:00", demand_mw: 9, conflict_mw: 4}
        - {interval_end: "2020-01-02 01:30:00", demand_mw: 4, conflict_mw: null}

  - name: a_sudden_zero_is_false_but_reverse_flow_passes_through_zero
    model: false_zeros
    given:
      - input: ref('recorded_days')
        rows: [{asset_id: A, day: 2020-01-01, high_peak_mw: 20}]
      - input: ref('recorded_demand')
        format: sql
        rows: |
          select 'A' as asset_id, demand_mw, demand_mw = 0 as has_zero_reading,
              timestamp '2020-01-01 10:00' + to_minutes(30 * step) as interval_end
          from (values (0, 1), (1, 0), (2, -1), (3, 15), (4, 0), (5, 15)) as readings (step, demand_mw)
    expect:
      rows: [{asset_id: A, interval_end: "2020-01-01 12:00:00"}]

  - name: postcode_capacity_is_shared_by_meters
    description: A has 60 of 100 meters in one postcode and all of the other's. B's own figure wins.
    model: pv_capacity_records
    given:
      - {input: ref('stg_settings'), rows: [{rooftop_pv__capacity_source: asset}]}
      - {input: ref('assets'), rows: [{asset_id: A}, {asset_id: B}]}
      - input: ref('stg_postcode_meters')
        rows:
          - {postcode: "2000", asset_id: A, meters: 60}
          - {postcode: "2000", asset_id: B, meters: 20}
          - {postcode: "2000", meters: 20}
          - {postcode: "2001", asset_id: A, meters: 5}
      - input: ref('stg_pv_capacity')
        rows:
          - {postcode: "2000", month: 2020-01-01, capacity_mw: 10, source_file: a, source_row: 1}
          - {postcode: "2001", month: 2020-01-01, capacity_mw: 1, source_file: a, source_row: 2}
          - {asset_id: B, month: 2020-01-01, capacity_mw: 3, source_file: b, source_row: 1}
    expect:
      rows:
        - {asset_id: A, source: postcode, capacity_mw: 7, is_used: true}
        - {asset_id: B, source: postcode, capacity_mw: 2, is_used: false}
        - {asset_id: B, source: asset, capacity_mw: 3, is_used: true}

  - name: weather_gaps_are_filled_and_flagged
    description: Day 2 comes from the donor (1 + 2 × 12), and day 4 lies halfway between its neighbours.
    model: weather_days
    given:
      - input: ref('daily_temperatures')
        format: sql
        rows: |
          select station_id, date '2020-01-01' + offset_days as day, temperature_c::double as temperature_c,
              unnest(['max_temperature_c', 'min_temperature_c']) as measure
          from (values
              ('S', 0, 20), ('S', 1, null), ('S', 2, 22), ('S', 3, null), ('S', 4, 30), ('S', 5, null), ('D', 1, 12)
          ) as days (station_id, offset_days, temperature_c)
      - input: ref('weather_donors')
        format: sql
        rows: |
          select 'S' as station_id, 'D' as donor_id, 1 as month_of_year, 1 as intercept_c, 2 as slope, 0.9 as r_squared,
              unnest(['max_temperature_c', 'min_temperature_c']) as measure
    expect:
      format: csv
      rows: |
        station_id,day,max_temperature_c,source
        D,2020-01-02,12,observed
        S,2020-01-01,20,observed
        S,2020-01-02,25,other_station
        S,2020-01-03,22,observed
        S,2020-01-04,26,interpolated
        S,2020-01-05,30,observed

  - name: the_local_clock_skips_and_repeats_an_hour
    model: half_hours
    given:
      - {input: ref('region_records'), rows: [{region_id: SA1, time_zone: Australia/Adelaide, market_minutes: 600}]}
      - input: ref('data_span')
        format: sql
        rows: select timestamp '2020-10-03 02:00' as calendar_from, timestamp '2020-10-04 03:00' as last_day
    expect:
      format: csv
      rows: |
        interval_end,half_hour
        2020-10-04 02:00:00,2
        2020-10-04 02:30:00,3
        2020-10-04 03:00:00,6
