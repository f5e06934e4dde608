unit_tests:
  - name: aemo_table_a1_average_percentage_changes
    description: >
      AEMO 5MPD Table A1, and a zero denominator.
    model: pd_change_profile
    overrides: {vars: {decimals: {average_change: 7}}}
    given:
      - input: ref('pd_average_changes')
        format: csv
        rows: |
          time_of_day,average_change_mw,average_start_mw
          23:50:00,-27.76933877,7606.71
          23:55:00,6.737795865,7613.55
          00:00:00,-22.32943842,7597.76
          00:05:00,4.296042635,7602.94
          00:10:00,-52.92134636,7548.09
          00:15:00,-53.63456129,7493.44
          00:20:00,-95.6292139,7395.6
          00:25:00,-2.330971358,7393.64
          00:30:00,-43.40110923,7349.72
          00:35:00,-8.67027717,7341.42
          00:40:00,-56.18002748,7283.92
          00:45:00,-67.59036187,7215.78
          01:00:00,5,0
    expect:
      format: csv
      rows: |
        time_of_day,average_change
        23:50:00,-0.0036506
        23:55:00,0.0008850
        00:00:00,-0.0029390
        00:05:00,0.0005651
        00:10:00,-0.0070112
        00:15:00,-0.0071575
        00:20:00,-0.0129306
        00:25:00,-0.0003153
        00:30:00,-0.0059051
        00:35:00,-0.0011810
        00:40:00,-0.0077129
        00:45:00,-0.0093670
        01:00:00,0

  - name: aemo_table_a2_raw_forecast
    description: >
      AEMO 5MPD Table A2: Friday's profile to 00:00, and then Saturday's. Saturday's 00:00 is a decoy.
    model: pd_raw_forecast
    overrides: {vars: {decimals: {raw_change_mw: 3, raw_demand_mw: 3}}}
    given:
      - input: ref('pd_runs')
        format: csv
        rows: |
          region_id,run_interval_end,day,first_mw,initial_mw,is_due
          NSW1,2003-12-05 23:50:00,2003-12-05,7200,7900,true
      - input: ref('pd_change_profile')
        format: csv
        rows: |
          region_id,run_day,is_weekend,time_of_day,average_change
          NSW1,2003-12-05,false,23:50:00,-0.003650637
          NSW1,2003-12-05,false,23:55:00,0.000884974
          NSW1,2003-12-05,false,00:00:00,-0.00293895
          NSW1,2003-12-05,true,00:05:00,0.00056505
          NSW1,2003-12-05,true,00:10:00,-0.007011224
          NSW1,2003-12-05,true,00:15:00,-0.007157535
          NSW1,2003-12-05,true,00:20:00,-0.012930555
          NSW1,2003-12-05,true,00:25:00,-0.000315267
          NSW1,2003-12-05,true,00:30:00,-0.005905138
          NSW1,2003-12-05,true,00:35:00,-0.001181008
          NSW1,2003-12-05,true,00:40:00,-0.007712884
          NSW1,2003-12-05,true,00:45:00,-0.009367021
          NSW1,2003-12-05,true,00:00:00,0.5
    expect:
      format: csv
      rows: |
        interval_number,raw_change_mw,raw_demand_mw
        1,-28.840,7871.160
        2,6.966,7878.126
        3,-23.153,7854.972
        4,4.438,7859.411
        5,-55.104,7804.307
        6,-55.860,7748.447
        7,-100.192,7648.255
        8,-2.411,7645.844
        9,-45.150,7600.694
        10,-8.976,7591.718
        11,-58.554,7533.164
        12,-70.563,7462.601

  - name: aemo_table_a3_forecast
    description: >
      AEMO 5MPD Table A3.
    model: pd_specification
    overrides: {vars: {decimals: {demand_change_mw: 3, demand_mw: 3}}}
    given:
      - input: ref('pd_runs')
        format: csv
        rows: |
          region_id,run_interval_end,day,first_mw,initial_mw,is_due
          NSW1,2003-12-05 23:50:00,2003-12-05,7200,7900,true
      - input: ref('pd_caps')
        format: csv
        rows: |
          region_id,lower_cap_mw,upper_cap_mw
          NSW1,-400,550
      - input: ref('pd_raw_forecast')
        format: csv
        rows: |
          region_id,run_interval_end,interval_number,raw_change_mw
          NSW1,2003-12-05 23:50:00,1,-28.84003417
          NSW1,2003-12-05 23:50:00,2,6.965774057
          NSW1,2003-12-05 23:50:00,3,-23.15341937
          NSW1,2003-12-05 23:50:00,4,4.438453544
          NSW1,2003-12-05 23:50:00,5,-55.1040859
          NSW1,2003-12-05 23:50:00,6,-55.85960058
          NSW1,2003-12-05 23:50:00,7,-100.1917226
          NSW1,2003-12-05 23:50:00,8,-2.411243203
          NSW1,2003-12-05 23:50:00,9,-45.14976297
          NSW1,2003-12-05 23:50:00,10,-8.976482312
          NSW1,2003-12-05 23:50:00,11,-58.55403669
          NSW1,2003-12-05 23:50:00,12,-70.56330293
    expect:
      format: csv
      rows: |
        interval_number,demand_change_mw,demand_mw
        1,0.000,7200.000
        2,6.966,7206.966
        3,-23.153,7183.812
        4,4.438,7188.251
        5,-55.104,7133.147
        6,-55.860,7077.287
        7,-100.192,6977.095
        8,-2.411,6974.684
        9,-45.150,6929.534
        10,-8.976,6920.558
        11,-58.554,6862.004
        12,-70.563,6791.441

  - name: a_reading_after_a_silence_needs_others_to_bear_it_out
    description: >
      In turn: a short gap; one reading after 20 minutes; two regions after an hour; two intervals after an hour; two
      regions after two days; and three intervals after two days.
    model: pd_stretches
    given:
      - input: ref('pd_dispatch')
        format: csv
        rows: |
          region_id,interval_end
          NSW1,2024-03-01 10:00:00
          NSW1,2024-03-01 10:15:00
          NSW1,2024-03-01 10:35:00
          NSW1,2024-03-01 11:35:00
          VIC1,2024-03-01 11:35:00
          NSW1,2024-03-01 12:35:00
          NSW1,2024-03-01 12:40:00
          NSW1,2024-03-03 12:40:00
          VIC1,2024-03-03 12:40:00
          NSW1,2024-03-05 12:40:00
          NSW1,2024-03-05 12:45:00
          NSW1,2024-03-05 12:50:00
    expect:
      format: csv
      rows: |
        starts_at,ends_at,is_confirmed
        2024-03-01 10:00:00,2024-03-01 10:15:00,true
        2024-03-01 10:35:00,2024-03-01 10:35:00,false
        2024-03-01 11:35:00,2024-03-01 11:35:00,true
        2024-03-01 12:35:00,2024-03-01 12:40:00,true
        2024-03-03 12:40:00,2024-03-03 12:40:00,false
        2024-03-05 12:40:00,2024-03-05 12:50:00,true

  - name: an_issue_bears_on_the_runs_that_begin_before_the_next
    description: >
      The run of 11:40 ends at 12:35, so it is the first to need 13:00. The run of 12:10 begins at 12:05, so it is the
      first after the issue of 12:02. The run of 13:30 starts on the next half-hour.
    model: pd_forecast_reach
    given:
      - input: ref('pd_half_hour_forecast')
        format: csv
        rows: |
          region_id,interval_end,issued_at
          NSW1,2024-03-01 13:00:00,2024-03-01 04:00:00
          NSW1,2024-03-01 13:00:00,2024-03-01 12:02:00
    expect:
      format: csv
      rows: |
        issued_at,first_run,last_run
        2024-03-01 04:00:00,2024-03-01 11:40:00,2024-03-01 12:05:00
        2024-03-01 12:02:00,2024-03-01 12:10:00,2024-03-01 13:25:00
