-- Each asset's PV capacity from both sources: as given, and as its meters' share of each postcode's (AEMO 2016 §2.2.1).
with records as (
    select * from {{ ref('stg_pv_capacity') }}
),

postcode_meters as (
    select * from {{ ref('stg_postcode_meters') }}
),

assets as (
    select * from {{ ref('assets') }}
),

-- The Regulator revises its past months, so the file that reaches furthest wins.
file_ends as (
    select
        source_file,
        max(month) as reaches
    from records
    group by all
),

by_postcode as (
    select
        postcode,
        month,
        arg_max(capacity_mw, (reaches, source_file, source_row)) as capacity_mw
    from records
    inner join file_ends using (source_file)
    where postcode is not null
    group by all
),

-- A postcode with no figure for a month still has the capacity of its last one.
postcode_months as (
    select
        postcodes.postcode,
        months.month,
        by_postcode.capacity_mw
    from (select distinct postcode from postcode_meters) as postcodes
    cross join (select distinct month from by_postcode) as months
    asof inner join by_postcode on postcodes.postcode = by_postcode.postcode and months.month >= by_postcode.month
),

meter_shares as (
    select
        postcode,
        asset_id,
        meters / nullif(sum(meters) over (partition by postcode), 0) as share
    from postcode_meters
),

sources as (
    select
        asset_id,
        month,
        'asset' as source,
        arg_max(capacity_mw, (source_file, source_row)) as capacity_mw
    from records
    group by all
    union all
    select
        meter_shares.asset_id,
        postcode_months.month,
        'postcode' as source,
        sum(postcode_months.capacity_mw * meter_shares.share) as capacity_mw
    from postcode_months
    inner join meter_shares using (postcode)
    group by all
)

select
    *,
    source = {{ setting('rooftop_pv.capacity_source') }}
    or count(distinct source) over (partition by asset_id) = 1 as is_used
from sources
where asset_id in (select asset_id from assets) and capacity_mw is not null
