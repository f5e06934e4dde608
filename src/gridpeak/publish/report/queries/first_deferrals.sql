-- The first year in which each asset needs relief, or justifies its upgrade.
select * from marts.deferral
where scenario = 'central'
qualify season_year = min(season_year) over (partition by asset_id)
order by season_year, relief_mw desc, asset_id
