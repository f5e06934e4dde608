-- Each region that has demand, with the day on which its history ends.
select
    regions.*,
    spans.data_ends_on
from {{ ref('regions') }} as regions
inner join (
    select distinct
        region_id,
        data_ends_on
    from {{ ref('service_spans') }}
) as spans using (region_id)
