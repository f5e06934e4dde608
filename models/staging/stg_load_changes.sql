select
    row_number() over (order by source_file, source_row) as plan_id,
    * replace (
        case when known_on is not null or {{ is_foreseen('ends_on') }} then ends_on end as ends_on,
        coalesce(scenario, 'central') as scenario,
        coalesce(probability, 1) as probability,
        coalesce(uptake_years, 1) as uptake_years,
        coalesce(diversity_factor, 1) as diversity_factor,
        coalesce(used_share, 1) as used_share,
        coalesce(max_delay_years, 0) as max_delay_years
    )
from {{ source('inputs', 'load_changes') }}
where (known_on is null and {{ is_foreseen('starts_on') }}) or {{ is_known('least(known_on, starts_on)') }}
