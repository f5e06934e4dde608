-- The day and the timing of each simulated extreme, with a row for each POE.
{{ config(materialized='ephemeral') }}

with hh_days as (
    select * from {{ ref('hh_days') }}
),

adjustments as (
    select * from {{ ref('hh_adjustments') }}
),

cal_simulated as (
    select * from {{ ref('cal_simulated') }}
),

asset_seasons as (
    select * from {{ ref('asset_seasons') }}
),

simulations as (
    select * from {{ ref('simulations') }}
),

calibrated as (
    select
        asset_id,
        unnest(days, max_depth := 2) -- noqa: AL03
    from cal_simulated
),

days as (
    select
        *,
        'calibrated' as method
    from calibrated
    semi join (select * from asset_seasons where is_in_service) as seasons using (asset_id, season, season_year)
    union all by name
    select
        hh_days.* replace (
            list_transform(hh_days.day_mw, lambda mw: {{ with_adjustments('mw', 'adjustments') }}) as day_mw
        ),
        'half_hourly' as method
    from hh_days
    inner join adjustments using (asset_id, scenario, season, season_year)
)

select * from days
semi join simulations using (asset_id, method)
