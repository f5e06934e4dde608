models:
  - name: stg_origin_forecasts
    description: >-
      What `gridpeak backtest` forecast from each origin. Outside a backtest it has no rows, and only the column
      origin_year.
