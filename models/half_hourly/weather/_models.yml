models:
  - name: hh_observations
    description: Weather observed through the day, by half-hour. One row for each station_id, interval_end.
    data_tests:
      - step_grain: {arguments: {columns: [station_id, interval_end]}}

  - name: hh_stations
    description: The weather that each asset is fitted to. One row for each asset_id.
    data_tests:
      - step_grain: {arguments: {columns: [asset_id]}}

  - name: hh_temperatures
    description: Temperatures with their gaps filled. One row for each region_id, station_id, interval_end.
    data_tests:
      - step_grain: {arguments: {columns: [region_id, station_id, interval_end]}}

  - name: hh_weather
    description: The weather that the models see. One row for each region_id, station_id, interval_end.
    data_tests:
      - step_grain: {arguments: {columns: [region_id, station_id, interval_end]}}

  - name: hh_degree_days
    description: Cooling and heating degree days. One row for each region_id, station_id, month.
    data_tests:
      - step_grain: {arguments: {columns: [region_id, station_id, month]}}

  - name: hh_weather_seasons
    description: The past seasons that can be drawn. One row for each region_id, season, season_year.
    data_tests:
      - step_grain: {arguments: {columns: [region_id, season, season_year]}}

  - name: hh_calendar
    description: The days that are fitted and resampled. One row for each region_id, local_date.
    data_tests:
      - step_grain: {arguments: {columns: [region_id, local_date]}}
