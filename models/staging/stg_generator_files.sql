-- The generators in each file whose readings name no asset.
select distinct
    source_file,
    generator_id
from {{ source('inputs', 'embedded_generation') }}
where asset_id is null and {{ has_ended('interval_end') }}
