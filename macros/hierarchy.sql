{#
    Pairs each asset of `holders` with itself and with the assets above it, up to but not including the next holder.
    Summing over asset_id then gives every ancestor its own figure if it has one, and otherwise its children's.
#}
{% macro roll_up(holders) -%}
    select
        ancestor_id,
        asset_id
    from {{ ref('asset_lineage') }}
    where asset_id in (select asset_id from {{ holders }})
    qualify depth < min(
        case when depth > 0 and ancestor_id in (select asset_id from {{ holders }}) then depth else 1000 end
    ) over (partition by asset_id)
{%- endmacro %}


{#
    Half-hourly demand of each group_id in `members` (group_id, asset_id). When a member in service has no
    reading, the others are scaled up by its usual share of the load; with too little metered there is no value.
    Sums are rounded, as their last bits depend on the order of adding.
#}
{% macro sum_of_members(members) -%}
    select
        present.group_id,
        present.interval_end,
        present.recorded_mw,
        least(present.weight / nullif(expected.weight, 0), 1) as metered_share,
        case
            when present.members >= expected.members then present.total_mw
            when metered_share >= {{ setting('cleaning.min_parent_coverage') }} then present.total_mw / metered_share
        end as screened_mw,
        expected.members - present.members as missing_members,
        case when present.with_reactive >= expected.members then present.reactive_mvar end as reactive_mvar
    from (
        select
            grouped.group_id,
            demand.interval_end,
            round(sum(demand.recorded_mw), 9) as recorded_mw,
            round(sum(demand.screened_mw), 9) as total_mw,
            round(sum(demand.reactive_mvar), 9) as reactive_mvar,
            count(demand.screened_mw) as members,
            count(demand.reactive_mvar) as with_reactive,
            round(sum(service.usual_mw) filter (demand.screened_mw is not null), 9) as weight
        from {{ ref('screened_demand') }} as demand
        inner join {{ members }} as grouped using (asset_id)
        left join {{ ref('service_days') }} as service
            on demand.asset_id = service.asset_id and {{ market_date('demand.interval_end') }} = service.day
        group by all
    ) as present
    inner join (
        select
            grouped.group_id,
            service.day,
            count(*) as members,
            round(sum(service.usual_mw), 9) as weight
        from {{ ref('service_days') }} as service
        inner join {{ members }} as grouped using (asset_id)
        group by all
    ) as expected on present.group_id = expected.group_id and {{ market_date('present.interval_end') }} = expected.day
{%- endmacro %}


{# Great-circle distance between two rows that have latitude and longitude; null when either lacks them. #}
{% macro distance_km(one, other) -%}
    round(2 * 6371 * asin(sqrt(
        pow(sin(radians({{ one }}.latitude - {{ other }}.latitude) / 2), 2)
        + cos(radians({{ one }}.latitude)) * cos(radians({{ other }}.latitude))
        * pow(sin(radians({{ one }}.longitude - {{ other }}.longitude) / 2), 2)
    )), 3)
{%- endmacro %}
