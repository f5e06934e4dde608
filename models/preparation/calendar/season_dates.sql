-- The seasons of AEMO 2016's glossary.
select * from {{ ref('four_seasons') }}
where season in ('summer', 'winter')
