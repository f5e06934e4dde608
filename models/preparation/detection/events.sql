-- What detection found, with the forecaster's verdict. A possible step is applied only if it is accepted.
with judged as (
    {{ with_verdicts(ref('detected_events'), 'false') }}
)

select
    * exclude (changes_mw),
    coalesce(verdict = 'accepted', kind != 'possible_step') as is_applied
from judged
