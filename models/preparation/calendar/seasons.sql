-- The months of each region's summer and winter (AEMO 2016, glossary).
with regions as (
    select * from {{ ref('stg_regions') }}
)

select
    region_id,
    unnest(['summer', 'winter']) as season,
    unnest([summer_months[1], winter_months[1]]) as first_month,
    unnest([len(summer_months), len(winter_months)]) as months
from regions
