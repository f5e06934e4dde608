-- For a region with no single asset at its top: the sum of its top assets at the region's own extreme.
select
    region_id || if((select count(*) from withheld) > 0, ', public assets together', ', all assets together') as asset_id,
    method, scenario, season, extreme, season_year, poe,
    sum(demand_mw) as demand_mw
from marts.demand_forecast
inner join marts.dim_asset using (asset_id)
where depth = 0 and basis = 'coincident'
    and region_id in (select region_id from marts.dim_asset where depth = 0 group by all having count(headline_method) > 1)
group by all
order by all
