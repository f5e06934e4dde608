-- What a region's connection points add up to at the system's peak, in parts, and the sum of their own peaks.
-- departed_mw is the load of assets out of service that no transfer has taken elsewhere.
with cp_unreconciled as (
    select * from {{ ref('cp_unreconciled') }}
)

select
    region_id,
    scenario,
    season,
    season_year,
    poe,
    sum(if(basis = 'coincident', 0, own_mw)) as sum_of_peaks_mw,
    sum(if(basis = 'coincident', own_mw, 0)) as own_mw,
    sum(if(basis = 'coincident', demand_mw - own_mw, 0)) as planned_mw,
    sum(if(basis = 'coincident' and not is_in_service, demand_mw, 0)) as departed_mw,
    sum(if(basis = 'coincident' and is_in_service, industrial_loads_mw, 0)) as industrial_loads_mw
from cp_unreconciled
where is_connection_point
group by all
