-- Both forecasts reconciled (AEMO 2016 Tables 7 and 10), with the implied diversity factor capped at 1 (§2.7.3).
select
    diversified.* exclude (non_coincident_mw, coincident_mw, transfers_mw),
    diversified.non_coincident_mw as unreconciled_non_coincident_mw,
    diversified.coincident_mw as unreconciled_coincident_mw,
    diversified.coincident_mw * factors.scaling_factor as coincident_mw,
    diversified.non_coincident_mw * factors.index_ratio as indexed_mw,
    greatest(indexed_mw, diversified.coincident_mw * factors.scaling_factor) as non_coincident_mw
from {{ ref('cp_diversified') }} as diversified
inner join {{ ref('cp_reconciliation_factors') }} as factors using (region_id, scenario, season, season_year, poe)
