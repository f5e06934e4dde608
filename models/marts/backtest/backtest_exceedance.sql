select
    tallies.method,
    tallies.extreme,
    tallies.season,
    tallies.horizon_years,
    tallies.asset_id,
    tallies.poe,
    tallies.cases::integer as cases,
    tallies.seasons_seen::integer as seasons_seen,
    round(tallies.exceedances / tallies.cases, 4) as exceedance_rate,
    round(tests.p_value, 6) as binomial_p
from {{ ref('backtest_tallies') }} as tallies
inner join {{ ref('backtest_binomial_tests') }} as tests using (poe, cases, exceedances)
order by all nulls first
