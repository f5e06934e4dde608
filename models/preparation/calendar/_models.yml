models:
  - name: data_span
    description: The days that demand covers, as one row.
    data_tests:
      - step_grain: {arguments: {columns: []}}

  - name: seasons
    description: The months of summer and winter. One row for each region_id, season.
    data_tests:
      - step_grain: {arguments: {columns: [region_id, season]}}

  - name: season_dates
    description: The dates of summer and winter. One row for each region_id, season, season_year.
    data_tests:
      - step_grain: {arguments: {columns: [region_id, season, season_year]}}

  - name: calendar_days
    description: Local days with season and day type. One row for each region_id, local_date.
    data_tests:
      - grain: {arguments: {columns: [region_id, local_date]}}

  - name: half_hours
    description: Market half-hours on the local clock. One row for each region_id, interval_end.
    data_tests:
      - step_grain: {arguments: {columns: [region_id, interval_end]}}

  - name: four_seasons
    description: The dates of summer, autumn, winter and spring. One row for each region_id, season, season_year.
    data_tests:
      - step_grain: {arguments: {columns: [region_id, season, season_year]}}
