-- An empty forecast must not replace a published one.
select 'No asset could be forecast.' as fault
where not exists (select 1 from {{ ref('demand_forecast') }})
