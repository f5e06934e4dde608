unit_tests:
  - name: readings_given_twice_are_compared_measure_by_measure
    description: The first day is repeated, the second has its measures in two files, and the third is in conflict.
    model: stg_repeated_readings
    given:
      - {input: ref('stg_settings'), rows: [{as_of: 2020-06-01}]}
      - input: source('inputs', 'weather')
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
      - input: source('inputs', 'pv_capacity')
        format: sql
        rows: &no_conflict |
          select 'A' as asset_id, 'S' as station_id, '2000' as postcode, 'rain' as driver_id, 'SA1' as region_id,
              'C' as customer_id, date '2020-01-01' as month, date '2020-01-01' as date,
              timestamp '2020-01-01 00:30' as interval_end, 1::double as capacity_mw, 1::double as value,
              1::double as output_per_unit, 1::double as output_mw, 1::double as demand_kw,
              unnest(['a', 'b']) as source_file
      - {input: "source('inputs', 'daily_drivers')", format: sql, rows: *no_conflict}
      - {input: "source('inputs', 'pv_trace')", format: sql, rows: *no_conflict}
      - {input: "source('inputs', 'pv_generation')", format: sql, rows: *no_conflict}
      - {input: "source('inputs', 'pv_sample')", format: sql, rows: *no_conflict}
      - {input: "source('inputs', 'gas_study')", format: sql, rows: *no_conflict}
    expect:
      format: csv
      rows: |
        measure,gap
        max_temperature_c,0
        min_temperature_c,0
        solar_exposure_mj_m2,
        max_temperature_c,0
        min_temperature_c,0
        solar_exposure_mj_m2,
        max_temperature_c,2.5
        min_temperature_c,0
        solar_exposure_mj_m2,
        capacity_mw,0
        value,0
        output_per_unit,0
        output_mw,0
        output_per_unit,0
        demand_kw,0
