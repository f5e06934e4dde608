select
    method, extreme, scores.cases, scores.seasons_seen, scores.pinball_loss, scores.median_error, scores.bias,
    list({ 'poe': rates.poe, 'rate': rates.exceedance_rate } order by rates.poe) as levels
from marts.backtest_scores as scores
inner join marts.backtest_exceedance as rates using (method, extreme)
where coalesce(scores.season, scores.asset_id, rates.season, rates.asset_id) is null
    and coalesce(scores.horizon_years, rates.horizon_years) is null
group by all
order by extreme, pinball_loss
