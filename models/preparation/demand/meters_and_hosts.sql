-- Each separate meter's readings, beside the demand of the nearest asset that has any, at or above its own.
with readings as not materialized (
    select * from {{ ref('embedded_readings') }}
),

assets as (
    select * from {{ ref('assets') }}
),

lineage as (
    select * from {{ ref('asset_lineage') }}
),

metered_members as (
    select * from {{ ref('metered_members') }}
),

regions as (
    select * from {{ ref('region_records') }}
),

hosts as (
    select
        lineage.asset_id,
        arg_min(lineage.ancestor_id, lineage.depth) as host_id
    from lineage
    where lineage.asset_id in (select asset_id from readings)
        and lineage.ancestor_id in (select ancestor_id from metered_members)
    group by all
),

series as (
    select
        asset_id,
        meter_kind,
        meter_id,
        interval_end,
        power_mw
    from readings
    {%- for demand in ('screened_demand', 'summed_demand') %}
        union all by name
        select
            hosts.asset_id,
            'host' as meter_kind,
            demand.interval_end,
            demand.screened_mw as power_mw
        from hosts
        inner join {{ ref(demand) }} as demand on hosts.host_id = demand.asset_id
    {%- endfor %}
)

select
    series.*,
    regions.data_ends_on
from series
inner join assets using (asset_id)
inner join regions using (region_id)
where series.interval_end <= regions.data_ends_on + interval 1 day
    and asset_id in (select asset_id from readings where interval_end <= regions.data_ends_on)
