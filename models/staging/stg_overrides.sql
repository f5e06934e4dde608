select
    row_number() over (order by source_file, source_row) as override_id,
    *
from {{ source('inputs', 'overrides') }}
-- Today's choices of trend or start know what came after a backtest's origin. Rulings on readings do not.
where not {{ setting('is_backtest') }} or override in ('accept_finding', 'reject_finding', 'exclude_dates')
