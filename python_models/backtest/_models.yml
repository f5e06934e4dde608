models:
  - name: backtest_binomial_tests
    description: Two-sided exact tests of the counts that occur. One row for each poe, cases, exceedances.
    data_tests:
      - step_grain: {arguments: {columns: [poe, cases, exceedances]}}
