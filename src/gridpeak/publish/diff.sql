-- One case of the forecast in two releases, with the steps that account for each difference, and the changed inputs
-- nearest to the asset.
with forecast_inputs as (
    select * from changed_inputs
    where input_kind not in ('ratings', 'outage_rates', 'upgrade_costs', 'third_party_forecast')
),

methods as (
    select asset_id, coalesce($method, later.headline_method, earlier.headline_method) as method
    from later.marts.dim_asset as later
    full join earlier.marts.dim_asset as earlier using (asset_id)
),

steps as (
    select asset_id, method, season, season_year, step,
        sum(change_mw) filter (not is_later) as old_mw,
        sum(change_mw) filter (is_later) as new_mw,
        round(coalesce(new_mw, 0) - coalesce(old_mw, 0), 3) as moved_mw
    from (
        select *, false as is_later from earlier.marts.forecast_steps
        union all by name
        select *, true as is_later from later.marts.forecast_steps
    )
    semi join methods using (asset_id, method)
    where scenario = $scenario and extreme = $extreme and poe = $poe and basis = 'non_coincident'
    group by all
),

lineage as (
    select asset_id, ancestor_id from earlier.preparation.asset_lineage
    union
    select asset_id, ancestor_id from later.preparation.asset_lineage
),

stations as (
    select asset_id, station_id from earlier.marts.connection_point_choices
    union
    select asset_id, station_id from later.marts.connection_point_choices
    union
    select asset_id, unnest(regexp_split_to_array(station_ids, ', *')) from later.marts.half_hourly_choices
),

relations as (
    select asset_id, asset_id as owner_id, 1 as distance, 'its own' as whose from methods
    union
    select ancestor_id, asset_id, 2, 'its parts''' from lineage where asset_id != ancestor_id
    union
    select asset_id, ancestor_id, 3, 'its suppliers''' from lineage where asset_id != ancestor_id
    union
    select ancestor_id, station_id, 4, 'its stations''' from stations join lineage using (asset_id)
    union
    select asset_id, '', 5, 'the shared' from methods
),

nearby as (
    select asset_id, distance, whose || ' ' || string_agg(distinct input_kind, ', ' order by input_kind) as inputs
    from relations
    join forecast_inputs using (owner_id)
    group by asset_id, distance, whose
),

inputs as (
    select asset_id, string_agg(inputs, '; ' order by distance) as inputs from nearby group by all
),

forecasts as (
    select asset_id, method, season, season_year,
        round(sum(old_mw), 3) as old_mw,
        round(sum(new_mw), 3) as new_mw,
        round(sum(new_mw) - sum(old_mw), 3) as change_mw,
        string_agg(format('{} {:+.3f}', step, moved_mw), ', ' order by abs(moved_mw) desc, step)
            filter (moved_mw != 0) as steps
    from steps
    group by all
)

select
    forecasts.* replace (if(change_mw is null, null, steps) as steps),
    coalesce(
        inputs.inputs,
        (select 'other assets'' ' || string_agg(distinct input_kind, ', ' order by input_kind) from forecast_inputs)
    ) as changed_inputs
from forecasts
left join inputs using (asset_id)
order by all
