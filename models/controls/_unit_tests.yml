unit_tests:
  - name: a_peak_set_aside_two_years_running_is_listed
    description: >-
      A 20 MW load with 12 MW more for ten days from the dates given. Cleaning or the screening of unusual days removes
      it, but for the asset named kept.
    model: repeated_peaks_set_aside
    given:
      - input: ref('region_records')
        rows: [{region_id: SA1, data_ends_on: 2023-04-30}]
      - input: ref('event_findings')
        rows:
          - {asset_id: ruled, action: synthesised, override_reason: Works, starts_at: 2023-03-01, ends_at: 2023-03-11}
      - input: ref('daily_demand')
        format: sql
        rows: |
          select asset_id, 'SA1' as region_id, day::date as local_date,
              if(local_date - earlier::date between 0 and 9 or local_date - date '2023-03-01' between 0 and 9, 32, 20)
                  as recorded_max_mw,
              if(asset_id in ('kept', 'unusual'), recorded_max_mw, 20) as cleaned_max_mw
          from (values
              ('cleaned', '2022-03-10'), ('unusual', '2022-03-10'), ('kept', '2022-03-10'), ('ruled', '2022-03-10'),
              ('other_dates', '2022-06-01')
          ) as assets (asset_id, earlier)
          cross join range(date '2022-01-01', date '2023-05-01', interval 1 day) as days (day)
      - input: ref('cp_screened_days')
        format: sql
        rows: |
          select 'unusual' as asset_id, day::date as local_date,
              if(local_date - date '2022-03-10' between 0 and 9 or local_date - date '2023-03-01' between 0 and 9, 32, 20)
                  as demand_mw,
              if(demand_mw = 32, 'unusual', null) as exclusion
          from range(date '2022-01-01', date '2023-05-01', interval 1 day) as days (day)
    expect:
      format: csv
      rows: |
        asset_id,starts_on,earlier_starts_on,size_mw,share_of_peak
        cleaned,2023-03-01,2022-03-10,12,0.375
        unusual,2023-03-01,2022-03-10,12,0.375
