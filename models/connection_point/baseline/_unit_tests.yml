unit_tests:
  - name: the_review_flags_each_kind_of_doubt
    description: Straight lines from 2020, after four years of history that changed by `recent` MW a year.
    model: cp_trend_review
    given:
      - input: ref('stg_settings')
        rows: [{trend__significance: 0.05, trend__turn_years: 4, trend__max_growth: 0.03, trend__max_jump: 0.1}]
      - input: ref('cp_trends')
        format: sql
        rows: |
          select asset_id, 'summer' as season, 'linear' as trend, poe, 2020 + ahead as season_year,
              start + slope * ahead as demand_mw, j_test_p, 0.5 as outlier_test_p, 0.0 as supported_growth
          from (values
              ('sound', 50, 100, 1, 0.5), ('curved', 50, 100, 1, 0.01), ('turned', 50, 100, -1, 0.5),
              ('crossing', 50, 100, 1, 0.5), ('crossing', 10, 105, 0, 0.5),
              ('runaway', 50, 100, 6, 0.5), ('booming', 50, 100, 6, 0.5), ('jumping', 50, 115, 1, 0.5)
          ) as lines (asset_id, poe, start, slope, j_test_p)
          cross join range(11) as years (ahead)
      - input: ref('cp_starting_points')
        format: sql
        rows: |
          select unnest(['sound', 'curved', 'turned', 'crossing', 'runaway', 'booming', 'jumping']) as asset_id,
              'summer' as season, poe, 2020 as start_year, 100 as start_mw
          from (values (10), (50)) as levels (poe)
      - input: ref('cp_trend_history')
        format: sql
        rows: |
          select asset_id, 'summer' as season, 50 as poe, 2020 - back as season_year, 100 - recent * back as demand_mw
          from (values
              ('sound', 1), ('curved', 1), ('turned', 2), ('crossing', 1), ('runaway', 1), ('booming', 6), ('jumping', 1)
          ) as histories (asset_id, recent)
          cross join range(4) as years (back)
    expect:
      format: csv
      rows: |
        asset_id,is_preferred,has_crossing_poes,has_recent_turn,is_implausible
        sound,true,false,false,false
        curved,false,false,false,false
        turned,true,false,true,false
        crossing,true,true,false,false
        runaway,true,false,false,true
        booming,true,false,false,false
        jumping,true,false,false,true

  - name: a_fast_path_needs_growth_that_the_history_supports
    description: >-
      Paths from 100 MW, after four years that zigzag. Supported growth of 3% allows a line 4.5 MW a year and a cubic
      3. A line may fall by 3 MW a year, whatever the history supports.
    model: cp_trend_review
    given:
      - input: ref('stg_settings')
        rows: [{trend__significance: 0.05, trend__turn_years: 4, trend__max_growth: 0.03, trend__max_jump: 0.1}]
      - input: ref('cp_trends')
        format: sql
        rows: |
          select asset_id, 'summer' as season, trend, 50 as poe, 2020 + ahead as season_year,
              100 + slope * ahead as demand_mw, 0.5 as j_test_p, 0.5 as outlier_test_p, supported_growth
          from (values
              ('supported', 'linear', 4, 0.03), ('unsupported', 'linear', 4, 0), ('too_fast', 'linear', 5, 0.03),
              ('compounding', 'cubic', 4, 0.03), ('declining', 'linear', -2.9, 0),
              ('collapsing', 'linear', -6, 0), ('wrong_way', 'linear', -4, 0.05)
          ) as lines (asset_id, trend, slope, supported_growth)
          cross join range(11) as years (ahead)
      - input: ref('cp_starting_points')
        format: sql
        rows: |
          select
              unnest(['supported', 'unsupported', 'too_fast', 'compounding', 'declining', 'collapsing', 'wrong_way'])
                  as asset_id,
              'summer' as season, 50 as poe, 2020 as start_year, 100 as start_mw
      - input: ref('cp_trend_history')
        format: sql
        rows: |
          select
              unnest(['supported', 'unsupported', 'too_fast', 'compounding', 'declining', 'collapsing', 'wrong_way'])
                  as asset_id,
              'summer' as season, 50 as poe, 2020 - back as season_year, 100 + back % 2 as demand_mw
          from range(4) as years (back)
    expect:
      format: csv
      rows: |
        asset_id,is_implausible
        supported,false
        unsupported,true
        too_fast,true
        compounding,true
        declining,false
        collapsing,true
        wrong_way,true
