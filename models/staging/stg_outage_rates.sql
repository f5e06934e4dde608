select
    asset_id,
    least(outages_per_year * repair_hours / 8760, 1) as unavailability,
    coalesce(value_of_reliability_per_mwh, {{ setting('planning.value_of_reliability_per_mwh') }})
        as value_of_reliability_per_mwh
from {{ source('inputs', 'outage_rates') }}
