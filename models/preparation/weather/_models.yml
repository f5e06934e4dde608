models:
  - name: observed_weather_days
    description: Daily weather as observed. One row for each station_id, day.
    data_tests:
      - step_grain: {arguments: {columns: [station_id, day]}}

  - name: daily_temperatures
    description: Temperatures on an unbroken calendar. One row for each station_id, measure, day.
    data_tests:
      - step_grain: {arguments: {columns: [station_id, measure, day]}}

  - name: weather_donors
    description: >-
      Regressions between stations, for filling gaps. One row for each station_id, donor_id, measure, month_of_year.
    data_tests:
      - step_grain: {arguments: {columns: [station_id, donor_id, measure, month_of_year]}}

  - name: weather_days
    description: Daily temperatures, with gaps filled and flagged. One row for each station_id, day.
    data_tests:
      - step_grain: {arguments: {columns: [station_id, day]}}

  - name: station_distances
    description: Distance from asset to station. One row for each asset_id, station_id.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id, station_id]}}

  - name: station_clocks
    description: The market time that a station keeps. One row for each station_id.
    data_tests:
      - step_grain: {arguments: {columns: [station_id]}}
