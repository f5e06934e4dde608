select * exclude (is_extra) from {{ ref('duration_curves') }}
where not is_extra
order by all
