select kind, action, count(*) as findings, count(distinct asset_id) as assets
from marts.data_findings
group by all
order by findings desc, kind asc, action asc
