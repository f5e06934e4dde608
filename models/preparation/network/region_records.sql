-- Each region that has demand, with the day on which its history ends.
with regions as (
    select * from {{ ref('stg_regions') }}
),

service_spans as (
    select * from {{ ref('service_spans') }}
)

select
    regions.*,
    spans.data_ends_on
from regions
inner join (
    select distinct
        region_id,
        data_ends_on
    from service_spans
) as spans using (region_id)
