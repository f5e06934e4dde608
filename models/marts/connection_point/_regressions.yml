models:
  - name: regression_coefficients
    description: >-
      The coefficients of the connection point method's weather models and trends.
      One row for each asset_id, season, regression, season_year, poe, term.
    data_tests:
      - grain: {arguments: {columns: [asset_id, season, regression, season_year, poe, term]}}
      - holds:
          name: regression_coefficients_have_valid_tests
          arguments: {condition: "standard_error is null or (standard_error >= 0 and p_value between 0 and 1)"}
    columns:
      - name: asset_id
        data_type: varchar
        description: "{{ doc('asset_id') }}"
      - name: season
        data_type: varchar
        description: "{{ doc('season') }}"
      - name: regression
        data_type: varchar
        description: weather; constant, where demand is not weather sensitive; linear_trend; or cubic_trend.
      - name: season_year
        data_type: integer
        description: The year that a weather or constant model normalises, or the last year of a trend's history.
      - name: poe
        data_type: integer
        description: The probability of exceedance that a trend is fitted to, in per cent. Null for other regressions.
      - name: term
        data_type: varchar
        description: >-
          In a weather model, level_YEAR is that year's intercept, and the slopes are max_temperature_c,
          min_temperature_c, mean_temperature_c, hour_temperature_c or driver, with _YEAR added if each year has its
          own. A line has intercept and year, which counts from season_year. A cubic has intercept, t, t_squared and
          t_cubed, where t is ln((year - base_year) / (season_year - base_year)).
      - name: coefficient
        data_type: double
        description: The estimate, in MW for one unit of the term.
      - name: standard_error
        data_type: double
        description: Its standard error, in the same unit. Null if the fit is exact or its terms are collinear.
      - name: t_statistic
        data_type: double
        description: The coefficient divided by its standard error.
      - name: p_value
        data_type: double
        description: The two-sided p-value of the t-test that the coefficient is zero.

  - name: regression_diagnostics
    description: >-
      How well each of the connection point method's weather models and trends fits.
      One row for each asset_id, season, regression, season_year, poe.
    data_tests:
      - grain: {arguments: {columns: [asset_id, season, regression, season_year, poe]}}
      - holds:
          name: regression_degrees_of_freedom_add_up
          arguments: {condition: "observations = 1 + model_degrees_of_freedom + residual_degrees_of_freedom"}
    columns:
      - name: asset_id
        data_type: varchar
        description: "{{ doc('asset_id') }}"
      - name: season
        data_type: varchar
        description: "{{ doc('season') }}"
      - name: regression
        data_type: varchar
        description: weather; constant, where demand is not weather sensitive; linear_trend; or cubic_trend.
      - name: season_year
        data_type: integer
        description: The year that a weather or constant model normalises, or the last year of a trend's history.
      - name: poe
        data_type: integer
        description: The probability of exceedance that a trend is fitted to, in per cent. Null for other regressions.
      - name: is_used
        data_type: boolean
        description: >-
          False for a weather model that the constant model replaced, and for a trend that was replaced by a multiple of
          POE50's so that POEs do not cross. connection_point_choices says which trend, if any, the forecast follows.
      - name: first_year
        data_type: integer
        description: The first season of history in the fit.
      - name: last_year
        data_type: integer
        description: The last season of history in the fit.
      - name: weather_variable
        data_type: varchar
        description: >-
          The weather that was tried: max_min, mean, hour, humidity or a driver_id. Null for a trend.
      - name: pooling
        data_type: varchar
        description: single_year, three_year, all_years or slopes_by_year. Null for a trend.
      - name: base_year
        data_type: integer
        description: The year from which a cubic measures time. Null for other regressions.
      - name: horizon_year
        data_type: integer
        description: The year of the point that is added to a cubic's history. Null for other regressions.
      - name: horizon_mw
        data_type: double
        description: The demand at that point. Null unless the regression is a cubic that is used.
      - name: observations
        data_type: integer
        description: The number of days in a weather model, or of years in a trend, with a cubic's horizon point.
      - name: model_degrees_of_freedom
        data_type: integer
        description: The number of independent terms, less one for the constant.
      - name: residual_degrees_of_freedom
        data_type: integer
        description: The number of observations less the number of independent terms.
      - name: r_squared
        data_type: double
        description: >-
          The share of the variation about the mean that the fit explains, including that between years. Null if demand
          does not vary.
      - name: residual_standard_error_mw
        data_type: double
        description: The standard deviation of the errors. Null with no residual degrees of freedom.
      - name: durbin_watson
        data_type: double
        description: >-
          The Durbin-Watson statistic of the residuals in date order. It is near 2 if they are independent, and lower if
          they persist. Null if the fit is exact.
      - name: f_statistic
        data_type: double
        description: The F statistic of the fit against one constant. Null if the fit is exact or is one constant.
      - name: f_p_value
        data_type: double
        description: The p-value of that F-test.

  - name: regression_tests
    description: >-
      The tests by which the connection point method chooses a trend and a way of pooling years.
      One row for each asset_id, season, test.
    data_tests:
      - grain: {arguments: {columns: [asset_id, season, test]}}
      - holds:
          name: regression_tests_have_p_values
          arguments: {condition: "p_value between 0 and 1"}
    columns:
      - name: asset_id
        data_type: varchar
        description: "{{ doc('asset_id') }}"
      - name: season
        data_type: varchar
        description: "{{ doc('season') }}"
      - name: test
        data_type: varchar
        description: >-
          j_test, outlier_test or quadratic_test, of a term added to the POE50 line; or common_slopes, of the same
          weather slopes in every year.
      - name: distribution
        data_type: varchar
        description: >-
          The distribution of the statistic: t or F.
      - name: statistic
        data_type: double
        description: The test statistic. Null if there is nothing to test, or if the larger model fits exactly.
      - name: restrictions
        data_type: integer
        description: The number of independent terms that the larger model adds. Null if there is nothing to test.
      - name: residual_degrees_of_freedom
        data_type: integer
        description: The larger model's residual degrees of freedom. Null if there is nothing to test.
      - name: p_value
        data_type: double
        description: The p-value, which is two-sided for a t-test. It is 1 if there is nothing to test.
