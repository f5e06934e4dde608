choices backtest --method: [connection_point, half_hourly, calibrated]
choices diff --extreme: [max, min]
choices diff --method: [connection_point, half_hourly, calibrated]
choices export --extreme: [max, min]
choices export --format: [xlsx, csv, parquet, html, traces]
choices run --method: [connection_point, half_hourly, calibrated]
command backtest: [folder, --origins, --method, --direct, --workers, --scheduler]
command demo: [folder, --direct, --workers, --sample]
command diff: [folder, old, new, --method, --scenario, --extreme, --poe, --top, --csv, --include-confidential]
command export: [folder, --to, --format, --release, --predispatch, --include-confidential, --take-over, --against,
  --year, --poe, --scenario, --asset, --extreme]
command fetch: [folder]
command init: [folder, --region, --time-zone, --hemisphere, --country, --subdivision, --latitude, --longitude]
command inspect: [folder, --rows, --workers]
command load: [folder, --as-of, --workers]
command name: [folder, release, name]
command predispatch: [folder, --at, --replay, --direct, --workers]
command releases: [folder]
command restore: [folder, release]
command run: [folder, --method, --as-of, --direct, --workers, --scheduler, --name, --force]
command schedule: [folder, --workers, --scheduler]
command status: [folder, --json]
input annual_drivers: [driver_id, asset_id, year, value, scenario]
input area_shares: [area_id, asset_id, share]
input assets: [asset_id, asset_type, parent_id, region_id, latitude, longitude, power_factor, power_factor_sense,
  mesh_id, load_type, commissioned_on, retired_on, confidential]
input batteries: [asset_id, month, capacity_mw, scenario]
input battery_profile: [season, day_type, period, charge_per_unit]
input customer_adjustments: [asset_id, month, customer_class, change, reason, scenario]
input customer_connections: [customer_id, asset_id, customer_class, connected_on, disconnected_on, assigned_on]
input customers: [asset_id, month, customer_class, customers]
input daily_drivers: [driver_id, asset_id, date, value]
input demand: [asset_id, interval_end, demand_mw, reactive_mvar, apparent_mva]
input dispatch: [region_id, interval_end, initial_supply_mw, total_demand_mw, intervention]
input dispatch_caps: [region_id, lower_cap_mw, upper_cap_mw]
input dwellings: [area_id, year, dwellings, scenario]
input electric_vehicles: [asset_id, month, customer_class, vehicles]
input embedded_generation: [generator_id, asset_id, interval_end, generation_mw]
input energy_efficiency: [region_id, season, season_year, saving_mw, customer_class, scenario]
input ev_charging_shares: [profile_id, year, customer_class, share, scenario]
input ev_outlook: [region_id, year, customer_class, penetration, scenario]
input ev_profiles: [profile_id, season, day_type, period, load_kw]
input gas_connections: [asset_id, penetration]
input gas_impact: [season, day_type, period, impact]
input gas_outlook: [region_id, year, gas_customers, scenario]
input gas_study: [customer_id, region_id, fuel, interval_end, demand_kw]
input generators: [generator_id, asset_id]
input half_hour_forecast: [region_id, interval_end, demand_mw, issued_at]
input industrial_forecast: [load_id, asset_id, season, season_year, demand_mw, scenario]
input industrial_loads: [load_id, asset_id, interval_end, demand_mw]
input load_changes: [asset_id, starts_on, change_mw, from_asset_id, ends_on, season, scenario, known_on, probability,
  uptake_years, diversity_factor, load_type, used_share, max_delay_years, alternative_group, description]
input outage_rates: [asset_id, outages_per_year, repair_hours, value_of_reliability_per_mwh]
input overrides: [asset_id, override, value, season, starts_on, ends_on, reason]
input population: [asset_id, year, population, scenario]
input postcode_meters: [postcode, asset_id, meters]
input pv_capacity: [asset_id, postcode, month, capacity_mw, installations]
input pv_forecast: [region_id, month, capacity_mw, scenario]
input pv_generation: [region_id, interval_end, output_mw]
input pv_sample: [station_id, interval_end, output_per_unit]
input pv_trace: [asset_id, interval_end, output_per_unit]
input ratings: [asset_id, season, starts_on, normal_mva, n_minus_1_mva, reverse_mva]
input school_holidays: [region_id, starts_on, ends_on]
input system_forecast: [region_id, season, season_year, poe, demand_mw, scenario]
input third_party_forecast: [source, asset_id, season, season_year, poe, demand_mw, basis, scenario]
input upgrade_costs: [asset_id, capital_cost, life_years, yearly_cost]
input weather: [station_id, date, max_temperature_c, min_temperature_c, solar_exposure_mj_m2, observed_at, temperature_c,
  humidity_pct, wind_speed_m_s, ghi_w_m2, dni_w_m2, dhi_w_m2]
input weather_stations: [station_id, station_name, latitude, longitude, region_id]
mart annual_forecast: ['asset_id::varchar', 'method::varchar', 'scenario::varchar', 'season_year::integer', 'poe::integer',
  'max_mw::double', 'min_mw::double', 'energy_gwh::double']
mart annual_tables: ['asset_id::varchar', 'extreme::varchar', 'season::varchar', 'line_order::integer', 'line::varchar',
  'unit::varchar', 'season_year::integer', 'value::double', 'is_exceeded::boolean', 'season_label::varchar']
mart asset_choices: ['asset_id::varchar', 'method::varchar', 'season::varchar', 'choice::varchar', 'value::varchar',
  'reason::varchar']
mart asset_constraints: ['asset_id::varchar', 'method::varchar', 'scenario::varchar', 'rating::varchar', 'poe::integer',
  'first_year::integer', 'season::varchar', 'rating_mva::double', 'load_at_risk_mva::double', 'highest_utilisation::double',
  'last_year::integer']
mart asset_review: ['review_rank::integer', 'asset_id::varchar', 'score::double', 'reason_count::integer', 'reasons::varchar',
  'effect_mw::double', 'effect_share::double']
mart asset_status: ['asset_id::varchar', 'method::varchar', 'season::varchar', 'status::varchar', 'reason::varchar']
mart asset_utilisation: ['asset_id::varchar', 'method::varchar', 'scenario::varchar', 'rating::varchar', 'season::varchar',
  'season_year::integer', 'poe::integer', 'rating_mva::double', 'loading_mva::double', 'power_factor::double', 'utilisation::double',
  'load_at_risk_mva::double', 'load_at_risk_mw::double']
mart backtest_exceedance: ['method::varchar', 'extreme::varchar', 'season::varchar', 'horizon_years::integer', 'asset_id::varchar',
  'poe::integer', 'cases::integer', 'seasons_seen::integer', 'exceedance_rate::double', 'binomial_p::double']
mart backtest_forecast: ['asset_id::varchar', 'method::varchar', 'scenario::varchar', 'season::varchar', 'season_year::integer',
  'extreme::varchar', 'basis::varchar', 'poe::integer', 'quantile::double', 'demand_mw::double', 'reactive_mvar::double',
  'apparent_mva::double', 'origin_year::integer']
mart backtest_scores: ['method::varchar', 'extreme::varchar', 'season::varchar', 'horizon_years::integer', 'asset_id::varchar',
  'cases::integer', 'seasons_seen::integer', 'pinball_loss::double', 'median_error::double', 'bias::double', 'skill::double']
mart coincidence_check: ['asset_id::varchar', 'scenario::varchar', 'season::varchar', 'season_year::integer', 'poe::integer',
  'has_own_meter::boolean', 'children::integer', 'children_mw::double', 'demand_mw::double', 'coincidence_factor::double']
mart connection_point_choices: ['asset_id::varchar', 'season::varchar', 'station_id::varchar', 'weather_years::integer',
  'response::varchar', 'mild_threshold_c::double', 'weather_r_squared::double', 'is_weather_sensitive::boolean',
  'start_basis::varchar', 'start_year::integer', 'history_years::integer', 'j_test_p::double', 'outlier_test_p::double',
  'preferred_trend::varchar', 'review_flags::varchar', 'growth_basis::varchar', 'diversity_factor::double', 'power_factor::double',
  'power_factor_sense::varchar', 'power_factor_rule::varchar', 'weather_variable::varchar', 'pooling::varchar',
  'common_slopes_p::double', 'quadratic_test_p::double', 'starting_point::varchar', 'neighbour_id::varchar']
mart data_findings: ['asset_id::varchar', 'station_id::varchar', 'kind::varchar', 'starts_at::timestamp', 'ends_at::timestamp',
  'size_mw::double', 'action::varchar', 'detail::varchar', 'source_file::varchar', 'source_row::integer', 'finding_id::varchar',
  'share_of_peak::double', 'counterpart_id::varchar', 'override_reason::varchar']
mart deferral: ['asset_id::varchar', 'scenario::varchar', 'season_year::integer', 'rating::varchar', 'poe::integer',
  'season::varchar', 'rating_mva::double', 'relief_mw::double', 'relief_hours::double', 'relief_mwh::double', 'times_of_day::varchar',
  'battery_mw::double', 'battery_mwh::double', 'can_battery_recover::boolean', 'expected_unserved_mwh::double',
  'expected_cost::double', 'capital_cost::double', 'annualised_cost::double', 'deferral_value::double', 'deferral_value_per_mw::double',
  'justified_year::integer', 'currency::varchar']
mart demand_forecast: ['asset_id::varchar', 'method::varchar', 'scenario::varchar', 'season::varchar', 'season_year::integer',
  'extreme::varchar', 'basis::varchar', 'poe::integer', 'quantile::double', 'demand_mw::double', 'reactive_mvar::double',
  'apparent_mva::double']
mart dim_asset: ['asset_id::varchar', 'asset_type::varchar', 'parent_id::varchar', 'depth::integer', 'region_id::varchar',
  'latitude::double', 'longitude::double', 'load_type::varchar', 'role::varchar', 'commissioned_on::date', 'retired_on::date',
  'metered_from::date', 'metered_to::date', 'is_confidential::boolean', 'headline_method::varchar', 'normal_exceeded_year::integer',
  'n_minus_1_exceeded_year::integer', 'reverse_exceeded_year::integer', 'constraint_year::integer', 'rated_to_year::integer',
  'reverse_flow_year::integer', 'review_rank::integer', 'sign_off_reason::varchar', 'sign_off_value::varchar']
mart dim_region: ['region_id::varchar', 'time_zone::varchar', 'market_time::varchar', 'hemisphere::varchar', 'country::varchar',
  'subdivision::varchar', 'currency::varchar', 'data_ends_on::date']
mart dim_season: ['region_id::varchar', 'season::varchar', 'season_year::integer', 'season_label::varchar', 'starts_on::date',
  'ends_on::date', 'is_history::boolean']
mart driver_forecast: ['asset_id::varchar', 'scenario::varchar', 'month::date', 'customer_growth::double', 'customers::double',
  'residential_customers::double', 'pv_installations::double', 'pv_capacity_mw::double', 'electric_vehicles::double',
  'battery_capacity_mw::double']
mart energy_at_risk: ['asset_id::varchar', 'scenario::varchar', 'season::varchar', 'season_year::integer', 'hours_near_peak::double',
  'hours_above_normal::double', 'energy_above_normal_mwh::double', 'hours_above_n_minus_1::double', 'energy_above_n_minus_1_mwh::double',
  'hours_above_reverse::double', 'energy_above_reverse_mwh::double', 'hours_of_reverse_flow::double', 'expected_unserved_mwh::double',
  'expected_cost_aud::double', 'expected_cost::double', 'currency::varchar', 'simulation::varchar']
mart extreme_day_profiles: ['asset_id::varchar', 'scenario::varchar', 'season::varchar', 'season_year::integer',
  'extreme::varchar', 'poe::integer', 'period::integer', 'local_time::varchar', 'demand_mw::double', 'simulation::varchar']
mart extreme_times: ['asset_id::varchar', 'scenario::varchar', 'season::varchar', 'season_year::integer', 'extreme::varchar',
  'likely_month::integer', 'local_time::varchar', 'market_time::varchar', 'within_hour_share::double', 'working_day_share::double',
  'simulation::varchar']
mart forecast_assumptions: ['asset_id::varchar', 'method::varchar', 'season::varchar', 'topic::varchar', 'detail::varchar']
mart forecast_comparison: ['asset_id::varchar', 'source::varchar', 'method::varchar', 'scenario::varchar', 'season::varchar',
  'season_year::integer', 'basis::varchar', 'poe::integer', 'demand_mw::double', 'third_party_mw::double', 'difference_mw::double',
  'difference_share::double']
mart forecast_steps: ['asset_id::varchar', 'method::varchar', 'scenario::varchar', 'season::varchar', 'season_year::integer',
  'extreme::varchar', 'basis::varchar', 'poe::integer', 'step_order::integer', 'step::varchar', 'change_mw::double',
  'running_mw::double']
mart forecast_summary: ['asset_id::varchar', 'method::varchar', 'scenario::varchar', 'season::varchar', 'season_year::integer',
  'max_poe10_mw::double', 'max_poe50_mw::double', 'max_poe90_mw::double', 'max_poe10_mva::double', 'max_poe50_mva::double',
  'max_poe90_mva::double', 'min_poe10_mw::double', 'min_poe50_mw::double', 'min_poe90_mw::double', 'normal_mva::double',
  'n_minus_1_mva::double', 'reverse_mva::double', 'is_headline::boolean', 'asset_type::varchar', 'parent_id::varchar',
  'region_id::varchar', 'constraint_year::integer']
mart half_hourly_choices: ['asset_id::varchar', 'series::varchar', 'period::varchar', 'station_ids::varchar', 'months::integer',
  'formula::varchar', 'cross_validated_error::double', 'mean_error::double', 'level_mw::double', 'lift_mw::double',
  'cooling_share::double', 'heating_share::double', 'persistence::double', 'driver_effects::varchar']
mart headroom: ['asset_id::varchar', 'scenario::varchar', 'season_year::integer', 'load_mw::double', 'load_rating::varchar',
  'load_season::varchar', 'load_with_suppliers_mw::double', 'load_limited_by::varchar', 'load_from_then_on_mw::double',
  'generation_mw::double', 'generation_with_suppliers_mw::double', 'generation_limited_by::varchar', 'generation_from_then_on_mw::double',
  'generation_before_reverse_flow_mw::double']
mart input_files: ['input_kind::varchar', 'source_file::varchar', 'sha256::varchar', 'rows_read::bigint']
mart input_usage: ['input_kind::varchar', 'source_file::varchar', 'source_row::integer', 'asset_id::varchar', 'scenario::varchar',
  'is_used::boolean', 'methods::varchar', 'reason::varchar']
mart input_validation: ['input_kind::varchar', 'check_name::varchar', 'expectation::varchar', 'on_failure::varchar',
  'rows_checked::bigint', 'rows_failed::bigint']
mart load_duration: ['asset_id::varchar', 'scenario::varchar', 'season::varchar', 'season_year::integer', 'share_of_time::double',
  'hours::double', 'demand_mw::double', 'simulation::varchar']
mart normalised_history: ['asset_id::varchar', 'season::varchar', 'season_year::integer', 'poe::integer', 'demand_mw::double']
mart overrides: ['asset_id::varchar', 'override::varchar', 'value::varchar', 'season::varchar', 'starts_on::date',
  'ends_on::date', 'reason::varchar', 'status::varchar', 'source_file::varchar', 'source_row::integer']
mart planned_loads: ['asset_id::varchar', 'plan_id::integer', 'scenario::varchar', 'season_year::integer', 'from_asset_id::varchar',
  'description::varchar', 'load_type::varchar', 'season::varchar', 'status::varchar', 'starts_on::date', 'probability::double',
  'requested_mw::double', 'scheduled_mw::double', 'in_history_mw::double', 'expected_mw::double']
mart predispatch_accuracy: ['region_id::varchar', 'method::varchar', 'interval_number::integer', 'runs::integer',
  'mean_absolute_error_mw::double', 'bias_mw::double', 'skill::double', 'band_coverage::double']
mart predispatch_daily_accuracy: ['region_id::varchar', 'method::varchar', 'interval_number::integer', 'day::date',
  'runs::integer', 'total_absolute_error_mw::double', 'total_error_mw::double', 'no_change_absolute_error_mw::double',
  'no_change_error_mw::double', 'runs_in_band::integer']
mart predispatch_findings: ['region_id::varchar', 'kind::varchar', 'starts_at::timestamp', 'ends_at::timestamp',
  'detail::varchar', 'source_file::varchar', 'source_row::integer']
mart predispatch_forecast: ['region_id::varchar', 'method::varchar', 'run_interval_end::timestamp', 'interval_end::timestamp',
  'interval_number::integer', 'demand_change_mw::double', 'demand_mw::double', 'low_mw::double', 'high_mw::double',
  'is_first_interval_estimated::boolean', 'is_total_demand_only::boolean']
mart predispatch_info: ['format_version::integer', 'product_version::varchar', 'data_ends_at::timestamp', 'live_from::timestamp',
  'named_runs_json::varchar', 'settings_json::varchar', 'refresh_number::integer']
mart predispatch_runs: ['region_id::varchar', 'run_interval_end::timestamp', 'inputs_hash::varchar', 'is_fresh::boolean',
  'inputs_status::varchar', 'refresh_number::integer', 'product_version::varchar']
mart predispatch_status: ['region_id::varchar', 'run_interval_end::timestamp', 'status::varchar', 'reason::varchar']
mart ranked_findings: ['finding_rank::integer', 'asset_id::varchar', 'station_id::varchar', 'kind::varchar', 'action::varchar',
  'findings::integer', 'starts_at::timestamp', 'ends_at::timestamp', 'effect_mw::double', 'effect_share::double',
  'detail::varchar', 'finding_id::varchar', 'source_file::varchar']
mart regression_coefficients: ['asset_id::varchar', 'season::varchar', 'regression::varchar', 'season_year::integer',
  'poe::integer', 'term::varchar', 'coefficient::double', 'standard_error::double', 't_statistic::double', 'p_value::double']
mart regression_diagnostics: ['asset_id::varchar', 'season::varchar', 'regression::varchar', 'season_year::integer',
  'poe::integer', 'is_used::boolean', 'first_year::integer', 'last_year::integer', 'weather_variable::varchar',
  'pooling::varchar', 'base_year::integer', 'horizon_year::integer', 'horizon_mw::double', 'observations::integer',
  'model_degrees_of_freedom::integer', 'residual_degrees_of_freedom::integer', 'r_squared::double', 'residual_standard_error_mw::double',
  'durbin_watson::double', 'f_statistic::double', 'f_p_value::double']
mart regression_tests: ['asset_id::varchar', 'season::varchar', 'test::varchar', 'distribution::varchar', 'statistic::double',
  'restrictions::integer', 'residual_degrees_of_freedom::integer', 'p_value::double']
mart reverse_flow: ['asset_id::varchar', 'method::varchar', 'scenario::varchar', 'poe::integer', 'first_year::integer',
  'season::varchar', 'lowest_mw::double', 'last_year::integer']
mart review_decisions: ['asset_id::varchar', 'decision::varchar', 'override::varchar', 'value::varchar', 'situation::varchar',
  'remedy::varchar', 'season_year::integer', 'effect_mw::double', 'effect_share::double', 'constraint_year::integer',
  'constraint_year_after::integer', 'is_material::boolean']
mart run_info: ['format_version::integer', 'product_version::varchar', 'as_of::date', 'data_ends_on::date', 'settings_json::varchar',
  'code_hash::varchar']
mart seasonal_actuals: ['asset_id::varchar', 'season::varchar', 'season_year::integer', 'extreme::varchar', 'recorded_mw::double',
  'cleaned_mw::double', 'interval_end::timestamp', 'coverage::double']
mart seasonal_ratings: ['asset_id::varchar', 'season::varchar', 'season_year::integer', 'rating::varchar', 'rating_mva::double']
mart system_coverage: ['region_id::varchar', 'season::varchar', 'season_year::integer', 'system_mw::double', 'share_of_system::double',
  'treatment::varchar', 'detail::varchar']
settings: [regions, region, time_zone, files, poe_levels, seed, sources]
settings calendar: [christmas_starts, christmas_ends, extra_holidays]
settings calibrated: [forecast_years, draws, warming_c_per_decade, generator_firm_share]
settings cleaning: [flat_line_hours, scale_error_ratio, min_day_coverage, min_parent_coverage, retired_after_days]
settings connection_point: [forecast_years, profile_years, diversity_years, blending_years, reconciliation, system_losses,
  max_scaling, system_asset]
settings detection: [enabled, min_event, min_step, min_interruption_mw, max_switching_days, min_permanent_days,
  transfer_days, transfer_neighbours]
settings export: [to, database_schema, include_confidential, predispatch]
settings half_hourly: [forecast_years, history_years, simulations, blocks, series, degree_day_base_c, half_life_years,
  trend_years, pv_system_kw, ev_saturation_year, all_electric_from, share_at_minimum]
settings monitoring: [webhook, dispatch_age_minutes, demand_age_days]
settings normalisation: [weather_variable, weather_hour, pooling, min_season_coverage, max_mild_share, unusual_day_sigmas,
  min_r_squared, draws]
settings of a region: [time_zone, hemisphere, country, subdivision, market_time, summer, winter, weekend, shutdown,
  currency, date_order, latitude, longitude, max_demand_mw, min_temperature_c]
settings planning: [method, normal_poe, n_minus_1_poe, value_of_reliability_per_mwh, discount_rate, battery_efficiency,
  review_share, review_years, sign_off_share]
settings predispatch: [min_history_days]
settings releases: [keep]
settings resources: [memory_gb, database_memory_gb]
settings rooftop_pv: [capacity_source, capacity_tolerance, first_year, tilt_degrees, efficiency]
settings schedule: [long_term, predispatch, time_zone, retries, retry_seconds, long_term_limit_minutes, predispatch_limit_minutes,
  port]
settings sources.nemweb: [url, retries, retry_seconds, max_minutes, max_file_mb, since, dispatch, rooftop_pv]
settings sources.open_meteo: [url, retries, retry_seconds, max_minutes, max_file_mb, since, latitude, longitude,
  places]
settings sources.price_and_demand: [url, retries, retry_seconds, max_minutes, max_file_mb, since, regions]
settings sources.silo: [url, retries, retry_seconds, max_minutes, max_file_mb, since, latitude, longitude, places,
  stations]
settings trend: [starting_point, growth, history_years, min_years, significance, base_year, horizon_years, horizon_range,
  horizon_values, min_horizon_growth, turn_years, max_growth, max_jump]
settings weather: [years, min_completeness, distance_penalty_per_km, short_record_penalty_per_year]
