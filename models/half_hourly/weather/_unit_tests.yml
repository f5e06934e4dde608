unit_tests:
  - name: degree_days_are_summed_from_daily_means
    description: >
      Means of 24.5, 20.5 and 15.5 °C give 6 + 2 cooling and 3 heating degrees.
    model: hh_degree_days
    given:
      - input: ref('hh_weather')
        format: sql
        rows: |
          select 'VIC1' as region_id, 'S' as station_id, date '2020-01-01' + day::integer as local_date,
              [24.5, 20.5, 15.5][day + 1] + if(slot % 2 = 0, 4, -4) as temperature_c
          from range(3) as days (day), range(48) as slots (slot)
      - input: ref('stg_settings')
        format: csv
        rows: |
          half_hourly__degree_day_base_c
          18.5
    expect:
      format: csv
      rows: |
        days,cooling_degree_days,heating_degree_days
        3,8,3
