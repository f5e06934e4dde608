unit_tests:
  - name: a_peak_that_recurs_each_year_is_not_a_scale_error
    description: >-
      Each asset draws 2 MW, but for a spell of days in some years. The harvests stay, even one that misses a year or
      is under the ceiling in its other years. The rest are set aside: they come only twice, too seldom, at other
      dates, for one day, at another size, or in kilowatts.
    model: scale_errors
    given:
      - {input: ref('stg_settings'), rows: [{cleaning__scale_error_ratio: 4}]}
      - input: ref('stg_input_limits')
        format: sql
        rows: select 'demand' as input_kind, 'demand_mw' as column_name, 100000 as high
      - input: ref('recorded_days')
        format: sql
        rows: |
          with spells (asset_id, starts, days, sizes_mw) as (values
              ('harvest', ['2019-03-01', '2020-03-10', '2021-02-25'], 21, [15, 13, 17]),
              ('missed_a_year', ['2018-03-01', '2019-03-01', '2021-03-01'], 21, [15, 15, 15]),
              ('once_over', ['2019-03-01', '2020-03-01', '2021-03-01'], 21, [7, 7, 9]),
              ('twice', ['2020-03-01', '2021-03-01'], 21, [15, 15]),
              ('seldom', ['2017-03-01', '2019-03-01', '2021-03-01'], 21, [15, 15, 15]),
              ('other_dates', ['2019-03-01', '2020-06-01', '2021-09-01'], 21, [15, 15, 15]),
              ('one_day', ['2019-03-01', '2020-03-01', '2021-03-01'], 1, [15, 15, 15]),
              ('other_size', ['2018-03-01', '2019-03-01', '2020-03-01', '2021-03-01'], 21, [15, 15, 15, 150]),
              ('kilowatts', ['2019-03-01', '2020-03-01', '2021-03-01'], 21, [2000, 2000, 2000])
          ),
          raised as (select asset_id, days, unnest(starts)::date as starts_on, unnest(sizes_mw) as size_mw from spells)
          select spells.asset_id, day, coalesce(size_mw, 2)::double as peak_magnitude_mw,
              2::double as usual_peak_mw, 2::double as high_peak_mw
          from spells
          cross join (select date '2017-01-01' + range::integer as day from range(1826)) as calendar
          left join raised on spells.asset_id = raised.asset_id and day - starts_on between 0 and raised.days - 1
      - input: ref('recorded_demand')
        format: csv
        rows: |
          asset_id,interval_end,demand_mw
          harvest,2019-03-01 12:00,15
          harvest,2020-03-10 12:00,13
          harvest,2021-02-25 12:00,17
          missed_a_year,2021-03-01 12:00,15
          once_over,2021-03-01 12:00,9
          twice,2021-03-01 12:00,15
          seldom,2019-03-01 12:00,15
          other_dates,2020-06-01 12:00,15
          one_day,2021-03-01 12:00,15
          other_size,2020-03-01 12:00,15
          other_size,2021-03-01 12:00,150
          kilowatts,2021-03-01 12:00,2000
    expect:
      format: csv
      rows: |
        asset_id,interval_end
        twice,2021-03-01 12:00:00
        seldom,2019-03-01 12:00:00
        other_dates,2020-06-01 12:00:00
        one_day,2021-03-01 12:00:00
        other_size,2021-03-01 12:00:00
        kilowatts,2021-03-01 12:00:00
