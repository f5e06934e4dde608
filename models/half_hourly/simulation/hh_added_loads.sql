-- The added loads in the seasons that are simulated.
{{ config(materialized='view') }}

select * from {{ published_ref('added_loads') }}
semi join {{ published_ref('hh_forecast_seasons') }} using (season, season_year)
