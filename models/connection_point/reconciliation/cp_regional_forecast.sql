-- The system forecast and the assets' sums, made alike so that only growth and losses lie between them.
--
-- For a whole system, the forecast loses its losses (ACIL Allen §2.7) and the unreconciled large customers (AEMO 2016
-- §2.7.1), and the sums have the plans. For part of one, both are without plans.
--
-- Nothing says whether the forecast holds a plan or a retirement, so it is taken to hold as much of one as it steps by
-- in that year, beyond its usual growth. A retired asset's load that it does not shed stays in the sums.
with cp_region_totals as (
    select * from {{ ref('cp_region_totals') }}
),

system as (
    select * from {{ ref('cp_system_forecast') }}
),

shares as (
    select * from {{ ref('cp_system_shares') }}
),

totals as (
    select
        *,
        own_mw + planned_mw - departed_mw + industrial_loads_mw as total_mw,
        total_mw - max(total_mw) filter (scenario = 'central') over (partition by region_id, season, season_year, poe)
            as beyond_central_mw
    from cp_region_totals
),

paired as (
    select
        totals.*,
        shares.is_whole_system,
        system.is_inherited,
        -- Central's forecast knows nothing of a scenario's own plans.
        system.demand_mw * (1 - {{ setting('connection_point.system_losses') }})
        + if(system.is_inherited and shares.is_whole_system, coalesce(totals.beyond_central_mw, 0), 0) as system_mw,
        if(shares.is_whole_system, totals.planned_mw + totals.industrial_loads_mw, 0) as certain_mw,
        totals.total_mw - totals.own_mw - certain_mw as doubtful_mw
    from totals
    inner join system using (region_id, scenario, season, season_year, poe)
    inner join shares using (region_id, season)
),

changes as (
    select
        *,
        system_mw - certain_mw as uncertain_mw,
        lag(uncertain_mw) over by_year as previous_mw,
        season_year - lag(season_year) over by_year as years,
        doubtful_mw - lag(doubtful_mw, 1, if(is_whole_system, 0, doubtful_mw)) over by_year as change_mw,
        own_mw / nullif(lag(own_mw) over by_year, 0) as own_growth
    from paired
    window by_year as (partition by region_id, scenario, season, poe order by season_year)
),

steps as (
    select
        *,
        median(pow(greatest(uncertain_mw / nullif(previous_mw, 0), 0), 1 / years)) filter (
            abs(change_mw) < 0.01 * own_mw and years > 0
        ) over (partition by region_id, scenario, season, poe) as usual_growth,
        uncertain_mw - coalesce(previous_mw * coalesce(pow(usual_growth, years), own_growth), own_mw) as step_mw
    from changes
),

held as (
    select
        *,
        sum(least(greatest(step_mw, least(change_mw, 0)), greatest(change_mw, 0)))
            over (partition by region_id, scenario, season, poe order by season_year) as held_mw
    from steps
)

select
    region_id,
    scenario,
    season,
    season_year,
    poe,
    is_whole_system,
    is_inherited,
    system_mw - if(is_whole_system, industrial_loads_mw, held_mw) as regional_mw,
    if(is_whole_system, departed_mw + held_mw, 0) as unplaced_mw,
    own_mw + if(is_whole_system, planned_mw + held_mw, 0) as coincident_mw,
    -- Plans join the sum of peaks at the assets' mean diversity, so that they move both sums alike.
    coincident_mw * coalesce(sum_of_peaks_mw / nullif(own_mw, 0), 1) as non_coincident_mw
from held
where regional_mw > 0 and coincident_mw > 0
