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

  - name: a_decision_is_material_if_it_moves_the_peak_or_the_constraint_year
    description: >
      Summer peaks at 100 MW, and has 2.5 MW to spare in 2030 and 1 less each year, so it is beyond its rating in 2033.
      Winter peaks at 80, so 10 MW more then leaves the year's peak alone. From 2032 POE10 is 30 MW higher, which
      dwarfs a move of 10.
    model: decision_effects
    given:
      - input: ref('stg_settings')
        rows: [{planning__review_share: 0.05, planning__review_years: 5}]
      - input: ref('headline_peaks')
        format: sql
        rows: |
          select 'A' as asset_id, season, season_year, season_year - 2029 as years_ahead,
              if(season = 'summer', 100, 80)::double as demand_mw, 100::double as year_peak_mw,
              if(season_year < 2032, 108, 130)::double as severe_peak_mw
          from range(2030, 2038) as years (season_year), (values ('summer'), ('winter')) as seasons (season)
      - input: ref('rating_margins')
        format: sql
        rows: |
          select 'A' as asset_id, 'central' as scenario, 'summer' as season, season_year, 'max' as extreme,
              2032.5::double - season_year as margin_mw
          from range(2030, 2038) as years (season_year)
      - input: ref('finding_decisions')
        format: sql
        rows: |
          select 'A' as asset_id, decision, season, season_year, 'x' as override, 'x' as value, 'x' as situation,
              'x' as remedy, effect_mw::double as effect_mw
          from range(2030, 2038) as years (season_year), (values
              ('small', 'summer', 1), ('sooner', 'summer', 2), ('large', 'summer', -6), ('off peak', 'winter', 10),
              ('late', 'winter', 30)
          ) as decisions (decision, season, effect_mw)
          where decision != 'late' or season_year >= 2032
      - {input: ref('choice_decisions'), rows: []}
    expect:
      format: csv
      rows: |
        decision,effect_mw,constraint_year,constraint_year_after,is_material
        small,1,2033,2032,false
        sooner,2,2033,2031,true
        large,-6,2033,,true
        off peak,0,2033,2033,false
        late,10,2033,2033,false

  - name: a_sign_off_holds_until_a_signed_peak_moves
    description: The peak is 40 MW in 2030 and 44 in 2031. Of 2029, only the last seasons are still forecast.
    model: sign_offs
    given:
      - input: ref('stg_settings')
        rows: [{planning__sign_off_share: 0.02}]
      - input: ref('headline_peaks')
        format: csv
        rows: |
          asset_id,season_year,year_peak_mw,is_whole_year
          A,2029,30,false
          A,2030,40,true
          A,2031,44,true
      - input: ref('stg_overrides')
        format: csv
        rows: |
          override_id,asset_id,override,value
          1,A,sign_off,2029=39 2030=40.5 2031=44
          2,A,sign_off,2030=40 2031=42
          3,A,sign_off,2029=30
          4,A,sign_off,no forecast
          5,B,sign_off,no forecast
          6,A,trend,flat
    expect:
      format: csv
      rows: |
        override_id,status,moved_mw
        1,applied,-0.5
        2,lapsed,2
        3,lapsed,
        4,lapsed,
        5,applied,
