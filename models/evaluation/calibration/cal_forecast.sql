-- The calibrated forecast, in its parts. A maximum takes each scenario's difference from the connection point method,
-- and electrification from the half-hourly one. A minimum is the half-hourly median, with the learnt band.
with simulated as (
    select * from {{ ref('hh_forecast') }}
    where basis = 'non_coincident' and poe = 50
),

scenarios as (
    select
        asset_id,
        scenario,
        season,
        season_year,
        demand_mw - coalesce(max(demand_mw) filter (scenario = 'central')
            over (partition by asset_id, season, season_year), 0) as scenario_mw
    from {{ ref('cp_forecast') }}
    where basis = 'non_coincident' and poe = 50
),

maxima as (
    select
        central.*,
        scenario,
        'max' as extreme,
        scenarios.scenario_mw,
        coalesce(peaks.electric_vehicles_mw + peaks.gas_electrification_mw + peaks.batteries_mw, 0)
            as electrification_mw
    from {{ ref('cal_maxima') }} as central
    inner join scenarios using (asset_id, season, season_year)
    left join (select * from simulated where extreme = 'max') as peaks using (asset_id, scenario, season, season_year)
),

bands as (
    select
        members.asset_id,
        learnt.season,
        learnt.season_year,
        learnt.poe,
        {{ combined_band('learnt.band * starts.peak_mw', 'learnt.shared') }} as uncertainty_mw
    from {{ ref('cal_adjustments') }} as learnt
    inner join {{ ref('cal_starts') }} as starts using (asset_id, season, extreme)
    semi join {{ ref('hh_asset_seasons') }} using (asset_id, season, season_year)
    inner join {{ ref('hh_members') }} as members on learnt.asset_id = members.member_id
    where extreme = 'min'
    group by members.asset_id, learnt.season, learnt.season_year, learnt.poe
),

minima as (
    select
        asset_id,
        simulated.scenario,
        season,
        season_year,
        simulated.extreme,
        poe,
        simulated.demand_mw as half_hourly_median_mw,
        coalesce(bands.uncertainty_mw, 0) as uncertainty_mw
    from (select * exclude (poe) from simulated where extreme = 'min') as simulated
    cross join (select unnest({{ setting('poe_levels') }}) as poe) as levels
    left join bands using (asset_id, season, season_year, poe)
),

parts as (
    select * from maxima
    union all by name
    select * from minima
)

select
    *,
    'non_coincident' as basis,
    list_sum([{{ calibrated_steps() | join('_mw, ') }}_mw]) as demand_mw
from parts
