select
    format_version::integer as format_version,
    product_version,
    as_of,
    (select max(data_ends_on) from {{ ref('region_records') }}) as data_ends_on,
    settings_json,
    code_hash
from {{ ref('stg_settings') }}
