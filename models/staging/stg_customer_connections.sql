select
    * exclude (assigned_on, disconnected_on, source_file, source_row),
    coalesce(assigned_on, connected_on) as assigned_on,
    case when {{ is_known('disconnected_on') }} then disconnected_on end as disconnected_on
from {{ source('inputs', 'customer_connections') }}
where {{ is_known('coalesce(assigned_on, connected_on)') }}
