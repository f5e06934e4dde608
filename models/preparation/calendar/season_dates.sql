-- The seasons of AEMO 2016's glossary.
with four_seasons as (
    select * from {{ ref('four_seasons') }}
)

select * from four_seasons
where season in ('summer', 'winter')
