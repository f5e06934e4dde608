-- Each asset's change in its headline maxima since the earlier release, by cause. The causes add up to the change.
-- A step for plans, drivers, weather or a forecaster's choice speaks for itself. The steps that are learnt from history
-- can be moved by any input, so they go to the nearest cause that changed for the asset.
with changed as (
    select unnest($kinds::varchar[]) as input_kind, unnest($owners::varchar[]) as owner_id
),

changed_causes as (
    select owner_id, case
        when input_kind in ('demand', 'embedded_generation', 'industrial_loads') then 'history'
        when input_kind in ('weather', 'weather_stations') then 'weather'
        when input_kind in ('load_changes', 'industrial_forecast') then 'plans'
        when input_kind in ('assets', 'generators') then 'other'
        else 'drivers'
    end as cause
    from changed
    where input_kind not in ('overrides', 'ratings', 'outage_rates', 'upgrade_costs', 'third_party_forecast')
),

lineage as (
    select asset_id as owner_id, ancestor_id as asset_id from whole.preparation.asset_lineage
),

-- A sign-off, or a reworded reason, moves nothing.
changed_overrides as (
    select asset_id as owner_id, override
    from (
        select *, 'earlier' as release from earlier.marts.overrides
        union all by name
        select *, 'later' as release from whole.marts.overrides
    )
    where override != 'sign_off' and status = 'applied'
    group by asset_id, override, value, season, starts_on, ends_on
    having count(distinct release) = 1
),

chosen as (
    select distinct asset_id, unnest(case
        when override in ('trend', 'neighbour', 'growth_rate', 'growth') then ['growth', 'network_trend', 'own_trend']
        when override = 'starting_point' then ['trend_offset', 'peak_bias']
    end) as step, 'overrides' as chosen_cause
    from changed_overrides
    inner join lineage using (owner_id)
),

candidates as (
    select asset_id, 1 as distance, cause from changed_causes inner join lineage using (owner_id)
    union all
    select asset_id, 1, 'overrides' from changed_overrides inner join lineage using (owner_id)
    union all
    select asset_id, 1, 'history' from marts.dim_asset
    where (select data_ends_on from marts.run_info) != (select data_ends_on from earlier.marts.run_info)
    union all
    select asset_id, if(cause = 'weather' or owner_id = '', 2, 3), cause
    from marts.dim_asset, (select distinct cause, if(owner_id = '', '', 'another') as owner_id from changed_causes)
    union all
    select asset_id, 3, 'overrides' from marts.dim_asset where exists (from changed_overrides)
),

nearest as (
    select asset_id, first(
        cause order by distance, list_position(['history', 'overrides', 'weather', 'plans', 'drivers'], cause)
    ) as nearest_cause,
    bool_or(cause = 'plans' and distance = 1) as has_new_plans
    from candidates
    group by all
),

steps as (
    select asset_id, season, season_year, poe, is_later, change_mw,
        if(asset_id in (from suppliers), 'total', step) as step
    from (
        select *, false as is_later from earlier.marts.forecast_steps
        union all by name
        select *, true as is_later from marts.forecast_steps
    ) as steps
    semi join (select asset_id, headline_method as method from marts.dim_asset) using (asset_id, method)
    where scenario = 'central' and extreme = 'max' and basis = 'non_coincident'
),

with_causes as (
    select steps.*, if(is_later, change_mw, -change_mw) as moved_mw, case
        when step = 'total' then 'other'
        when step in ('block_loads', 'transfers') then 'plans'
        when step = 'industrial_loads' and has_new_plans then 'plans'
        when step in ('chosen_start', 'chosen_growth') then 'overrides'
        when step in ('weather', 'warming') then 'weather'
        when step in (
            'customers', 'annual_drivers', 'energy_efficiency', 'scenario', 'rooftop_pv',
            'electrification', 'electric_vehicles', 'gas_electrification', 'batteries', 'reconciliation'
        ) then 'drivers'
        else coalesce(chosen_cause, nearest_cause, 'other')
    end as cause
    from steps
    left join chosen using (asset_id, step)
    left join nearest using (asset_id)
)

select
    asset_id, season, season_year, poe,
    round(sum(change_mw) filter (not is_later), 4) as earlier_mw,
    round(sum(change_mw) filter (is_later), 4) as later_mw,
    round(sum(moved_mw), 4) as change_mw,
    round(sum(if(cause = 'history', moved_mw, 0)), 4) as history_mw,
    round(sum(if(cause = 'weather', moved_mw, 0)), 4) as weather_mw,
    round(sum(if(cause = 'plans', moved_mw, 0)), 4) as plans_mw,
    round(sum(if(cause = 'drivers', moved_mw, 0)), 4) as drivers_mw,
    round(sum(if(cause = 'overrides', moved_mw, 0)), 4) as overrides_mw,
    round(sum(if(cause = 'other', moved_mw, 0)), 4) as other_mw
from with_causes
group by all
having count(distinct is_later) = 2
order by asset_id, season, season_year, poe
