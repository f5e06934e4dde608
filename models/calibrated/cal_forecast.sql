-- The calibrated forecast, in its parts. A maximum takes each scenario's difference in own load from the connection
-- point method, electrification from the half-hourly one, and plans in full. A minimum is the half-hourly median, with
-- the learnt band.
{% set keys = 'asset_id, scenario, season, season_year' %}

with hh_forecast as (
    select * from {{ ref('hh_forecast') }}
),

cp_own_loads as (
    select * from {{ ref('cp_own_loads') }}
),

factors as (
    select * from {{ ref('cp_reconciliation_factors') }}
),

central as (
    select * from {{ ref('cal_maxima') }}
),

hh_extremes as (
    select * from {{ ref('hh_extremes') }}
),

fixed_loads as (
    select * from {{ ref('fixed_loads') }}
),

customers as (
    select * from {{ ref('large_customer_loads') }}
),

learnt as (
    select * from {{ ref('cal_adjustments') }}
),

starts as (
    select * from {{ ref('cal_starts') }}
),

hh_asset_seasons as (
    select * from {{ ref('hh_asset_seasons') }}
),

members as (
    select * from {{ ref('forecast_members') }}
),

adjustments as (
    select * from {{ ref('hh_adjustments') }}
),

simulated as (
    select * from hh_forecast
    where basis = 'non_coincident' and poe = 50
),

reconciled as (
    select
        {{ keys }},
        own.is_in_service,
        own.demand_mw * factors.index_ratio as demand_mw
    from cp_own_loads as own
    inner join factors using (region_id, scenario, season, season_year, poe)
    where poe = 50
),

scenarios as (
    select
        * exclude (demand_mw),
        demand_mw - coalesce(max(demand_mw) filter (scenario = 'central')
            over (partition by asset_id, season, season_year), 0) as scenario_mw
    from reconciled
),

own_maxima as (
    select
        central.*,
        scenario,
        'max' as extreme,
        scenarios.is_in_service,
        scenarios.scenario_mw,
        coalesce(list_sum(peaks.added_mw), 0) as electrification_mw,
        central.normalised_start_mw + central.chosen_start_mw + central.peak_bias_mw + central.network_trend_mw
        + central.own_trend_mw + central.chosen_growth_mw + central.energy_efficiency_mw + central.rooftop_pv_mw
        + central.uncertainty_mw + scenarios.scenario_mw + electrification_mw as peak_mw
    from central
    inner join scenarios using (asset_id, season, season_year)
    left join (
        select * exclude (poe) from hh_extremes
        where extreme = 'max' and basis = 'non_coincident' and poe = 50
    ) as peaks using ({{ keys }})
),

on_both_bases as (
    select
        *,
        unnest(['non_coincident', 'coincident']) as basis,
        unnest([peak_mw, peak_mw * diversity_factor]) as own_mw
    from own_maxima
),

moved as (
    {{ moved_loads('on_both_bases', 'false') }}
),

fixed as (
    select
        {{ keys }},
        extreme,
        basis,
        sum(block_loads_mw) as block_loads_mw,
        sum(transfers_mw) as transfers_mw
    from fixed_loads
    where not is_weighted
    group by all
),

maxima as (
    select
        own.* exclude (basis),
        coalesce(fixed.block_loads_mw, 0) + coalesce(moved.losses_mw, 0) as block_loads_mw,
        coalesce(fixed.transfers_mw, 0) + coalesce(moved.transfers_mw, 0) as transfers_mw,
        coalesce(customers.industrial_loads_mw, 0) as industrial_loads_mw
    from on_both_bases as own
    left join moved using ({{ keys }}, extreme, basis, poe)
    left join fixed using ({{ keys }}, extreme, basis)
    left join customers using ({{ keys }}, extreme, basis)
    where basis = 'non_coincident' and own.is_in_service
),

bands as (
    select
        members.asset_id,
        learnt.season,
        learnt.season_year,
        learnt.poe,
        {{ combined_band('learnt.band * starts.peak_mw', 'learnt.shared') }} as uncertainty_mw
    from learnt
    inner join starts using (asset_id, season, extreme)
    semi join hh_asset_seasons using (asset_id, season, season_year)
    inner join members on learnt.asset_id = members.member_id
    where extreme = 'min'
    group by members.asset_id, learnt.season, learnt.season_year, learnt.poe
),

minima as (
    select
        asset_id,
        scenario,
        season,
        season_year,
        simulated.extreme,
        poe,
        simulated.demand_mw as half_hourly_median_mw,
        -- The band shrinks with the load that is left at the minimum.
        coalesce(bands.uncertainty_mw, 0) * least(
            adjustments.spread_factor,
            if(adjustments.usual_min_mw > 0, abs(adjustments.adjusted_min_mw) / adjustments.usual_min_mw, null)
        ) as uncertainty_mw
    from (select * exclude (poe) from simulated where extreme = 'min') as simulated
    inner join adjustments using ({{ keys }})
    cross join (select unnest({{ setting('poe_levels') }}) as poe) as levels
    left join bands using (asset_id, season, season_year, poe)
),

parts as (
    select * from maxima
    union all by name
    select * from minima
),

summed as (
    select
        *,
        'non_coincident' as basis,
        list_sum(
            [{{ calibrated_steps()[:-1] | join('_mw, ') }}_mw]
        ) as summed_mw
    from parts
),

ordered as (
    {{ in_order('summed', 'summed_mw') }}
)

select
    * exclude (summed_mw),
    if(abs(demand_mw - summed_mw) > 1e-9, demand_mw - summed_mw, null) as poe_order_mw
from ordered
