-- Faults in the inputs that only the finished forecast can show. A test keeps this empty; gridpeak reports its rows.
with first_reasons as (
    select asset_id || ', ' || season || ': ' || reason as line
    from {{ ref('statuses') }}
    order by method, line
    limit 6
),

unknown_ids as (
    {%- for input, column, id, other in (
        ('area_shares', 'subject', 'area_id', 'dwellings'),
        ('ev_charging_shares', 'profile_id', 'profile_id', 'ev_profiles')
    ) %}
        select
            source_file,
            source_row,
            '{{ other }}' as other_input,
            '{{ id }}' as id_column,
            {{ column }} as id
        from {{ ref('stg_future_rows') }}
        where input_kind = '{{ input }}' and {{ column }} not in (select {{ id }} from {{ ref('stg_' ~ other) }})
            and exists (select 1 from {{ ref('stg_' ~ other) }})
        {{ 'union all' if not loop.last }}
    {%- endfor %}
),

ends as (
    {{ plan_ends(ref('plans')) }}
),

planned_at_sums as (
    select
        end_id as asset_id,
        source_file,
        source_row
    from ends
    where plan_id in (select plan_id from {{ ref('plan_stages') }})
    union distinct
    select
        asset_id,
        source_file,
        source_row
    from {{ ref('stg_future_rows') }}
    where input_kind = 'industrial_forecast'
)

select
    planned_at_sums.source_row as position,
    format(
        '{}, row {}: {} is the sum of its children, so it cannot take load of its own. '
        || 'Name the child, or add one for the new load to assets.',
        planned_at_sums.source_file, planned_at_sums.source_row, asset_id
    ) as message
from planned_at_sums
inner join {{ ref('assets') }} as assets using (asset_id)
where assets.role = 'sum_of_children'
union all
select
    override_id as position,
    format(
        '{}, row {}: the override {} for {} matches nothing, as {}',
        source_file, source_row, concat_ws(' ', override, value), asset_id, why_unmatched
    ) as message
from {{ ref('override_outcomes') }}
where status = 'unmatched'
union all
select
    source_row as position,
    format(
        '{}, row {}: no row of {} has {} {}. Correct the name, or add it there.',
        source_file, source_row, other_input, id_column, id
    ) as message
from unknown_ids
union all
select
    source_row as position,
    format(
        '{}, row {}: {} has no customers of its own to adjust. Name an asset with a meter, and give it counts.',
        source_file, source_row, asset_id
    ) as message
from {{ ref('stg_future_rows') }}
anti join {{ ref('past_customers') }} using (asset_id)
where input_kind = 'customer_adjustments' and {{ setting('as_of') }} is null
union all
select
    0 as position,
    format(
        'gridpeak.yml: connection_point.system_asset {} has no half-hourly forecast. {}', asset_id,
        coalesce(
            (select min(status.reason) from {{ ref('hh_status') }} as status where status.asset_id = named.asset_id),
            'No asset has that name.'
        )
    ) as message
from (select {{ setting('connection_point.system_asset') }} as asset_id) as named
where asset_id is not null and asset_id not in (select asset_id from {{ ref('hh_forecast') }})
union all
select
    0 as position,
    format('--method {} can forecast no asset. {}', method, mode(reason order by reason)) as message
from {{ ref('statuses') }}
where len({{ setting('methods') }}) > 1
group by method
having not bool_or(status = 'forecast')
union all
select
    0 as position,
    format(
        'energy_efficiency: the saving in {} comes to {:.0f}% of its assets'' peak, so it must be for a wider area. '
        || 'Give only these assets'' part of it.', region_id, 100 * max(-saved_mw / peak_mw)
    ) as message
from (
    select
        members.region_id,
        sum(savings.energy_efficiency_mw) as saved_mw,
        nullif(sum(abs(peaks.peak_mw)), 0) as peak_mw
    from {{ ref('efficiency_savings') }} as savings
    inner join {{ ref('recent_peaks') }} as peaks using (asset_id, season)
    inner join {{ ref('forecast_members') }} as members using (asset_id)
    where members.is_in_system and asset_id = members.member_id
    group by members.region_id, savings.scenario, season, savings.season_year
) as totals
where -saved_mw > peak_mw / 2
group by region_id
union all
-- An empty forecast must not replace a published one.
select
    0 as position,
    'No asset could be forecast. ' || coalesce(
        (select string_agg(line, ' ' order by line) from first_reasons), 'No demand is as early as --as-of.'
    ) as message
where not exists (select 1 from {{ ref('forecasts') }})
