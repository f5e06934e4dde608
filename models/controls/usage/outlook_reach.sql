-- noqa: disable=AM07
-- The series of each outlook that reach a method's forecast, and in which years. A null matches any row.
-- A figure for a season counts in that season. Other outlooks are interpolated, so every figure of a series counts.
with for_connection_point as (
    select * from {{ ref('cp_outlook_reach') }}
),

for_simulations as (
    select * from {{ ref('simulated_outlook_reach') }}
),

cal_models as (
    select * from {{ ref('cal_models') }}
),

drivers as (
    select * from {{ ref('annual_drivers') }}
),

hh_extremes as (
    select * from {{ ref('hh_extremes') }}
)

select
    *,
    'connection_point' as method
from for_connection_point
union all by name
select * from for_simulations
union all by name
select
    *,
    'calibrated' as method
from for_connection_point
where input_kind in ('energy_efficiency', 'system_forecast') and exists (select 1 from cal_models)
union all by name
select distinct
    'annual_drivers' as input_kind,
    drivers.driver_id as subject,
    moved.method
from drivers
inner join (
    select
        asset_id,
        'half_hourly' as method
    from hh_extremes
    where annual_drivers_mw != 0
    union distinct
    select
        asset_id,
        'calibrated' as method
    from cal_models
    where has_annual_drivers
) as moved using (asset_id)
