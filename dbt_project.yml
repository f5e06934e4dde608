name: gridpeak
config-version: 2
profile: gridpeak
require-dbt-version: [">=1.11.0", "<1.12.0"]

model-paths: [models, python_models]
test-paths: [tests/dbt]

flags:
  send_anonymous_usage_stats: false

seeds:
  +schema: reference

models:
  gridpeak:
    +materialized: step_table
    staging:
      +schema: staging
      +materialized: view
      predispatch:
        +tags: [predispatch]
      backtest:
        +tags: [backtest]
    preparation:
      +schema: preparation
    drivers:
      +schema: drivers
    connection_point:
      +schema: connection_point
    half_hourly:
      +schema: half_hourly
    predispatch:
      +schema: five_minute
      +tags: [predispatch]
    calibrated:
      +schema: calibrated
    forecast:
      +schema: forecast
    backtest:  # empty, but for `gridpeak backtest`
      +schema: backtest
      +tags: [backtest]
    planning:
      +schema: planning
    controls:
      +schema: controls
    marts:
      +schema: marts
      +materialized: table
      +contract: {enforced: true}
      +persist_docs: {relation: true, columns: true}
      predispatch:
        +tags: [predispatch]
      backtest:
        +tags: [backtest]
