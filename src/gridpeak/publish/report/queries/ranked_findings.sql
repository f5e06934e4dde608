select * from marts.ranked_findings
order by finding_rank
limit 12
