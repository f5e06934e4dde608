-- The lines of an annual planning report's table, for the headline case.
with demand_forecast as (
    select * from {{ ref('demand_forecast') }}
),

headline_cases as (
    select * from {{ ref('headline_cases') }}
),

asset_utilisation as (
    select * from {{ ref('asset_utilisation') }}
),

energy_at_risk as (
    select * from {{ ref('energy_at_risk') }}
),

seasonal_actuals as (
    select * from {{ ref('seasonal_actuals') }}
),

assets as (
    select * from {{ ref('assets') }}
),

seasons as (
    select * from {{ ref('dim_season') }}
),

forecast as (
    select forecast.*
    from demand_forecast as forecast
    inner join headline_cases as cases using (asset_id, method, scenario)
    where forecast.basis = 'non_coincident' and cases.rating = if(forecast.extreme = 'max', 'normal', 'reverse')
),

loadings as (
    select
        *,
        case rating when 'normal' then 'normal' when 'n_minus_1' then 'N-1' else 'reverse' end as rating_name,
        if(rating = 'reverse', 'min', 'max') as extreme,
        (rating = 'n_minus_1')::integer as place
    from asset_utilisation
    semi join headline_cases using (asset_id, rating, method, scenario, poe)
),

risks as (
    select
        *,
        max(expected_cost) filter (season = 'year') over (partition by asset_id, season_year) as year_cost,
        if(currency = 'AUD', '$', currency) || ' thousand' as cost_unit
    from energy_at_risk
    where scenario = 'central'
),

lines as (
    select
        *,
        0 as line_order,
        'Actual, cleaned' as line,
        'MW' as unit,
        cleaned_mw as value
    from seasonal_actuals
    where coverage >= 0.5 and asset_id in (select asset_id from forecast)
    union all by name
    select
        *,
        unnest([100 + poe, 200 + poe]) as line_order,
        'POE' || poe as line,
        unnest(['MW', 'MVA']) as unit,
        unnest([demand_mw, apparent_mva]) as value
    from forecast
    union all by name
    select
        *,
        300 + 10 * place + unnest([0, 1, 2]) as line_order,
        unnest([
            upper(rating_name[1]) || rating_name[2:] || ' rating',
            format('Utilisation of {} at POE{}', rating_name, poe),
            format('Load at risk beyond {} at POE{}', rating_name, poe)
        ]) as line,
        unnest(['MVA', '%', 'MVA']) as unit,
        unnest([rating_mva, 100 * utilisation, load_at_risk_mva]) as value,
        unnest([false, load_at_risk_mva > 0, load_at_risk_mva > 0]) as is_exceeded
    from loadings
    union all by name
    select
        *,
        400 + unnest(range(10)) as line_order,
        unnest(list_concat(list_resize(['max'], 8, 'max'), ['min', 'min'])) as extreme,
        unnest([
            'Time above 95% of peak', 'Time above normal', 'Energy above normal', 'Time above N-1', 'Energy above N-1',
            'Expected unserved energy', 'Expected cost', 'Expected cost of the whole year', 'Time in reverse flow',
            'Energy beyond reverse rating'
        ]) as line,
        unnest(['hours', 'hours', 'MWh', 'hours', 'MWh', 'MWh', cost_unit, cost_unit, 'hours', 'MWh']) as unit,
        unnest([
            hours_near_peak, hours_above_normal, energy_above_normal_mwh, hours_above_n_minus_1,
            energy_above_n_minus_1_mwh, expected_unserved_mwh, expected_cost / 1000, year_cost / 1000,
            hours_of_reverse_flow, energy_above_reverse_mwh
        ]) as value
    from risks
)

select
    asset_id,
    extreme,
    season,
    line_order::integer as line_order,
    line,
    unit,
    season_year,
    round(value, 4) as value,
    coalesce(is_exceeded, false) as is_exceeded,
    seasons.season_label
from lines
inner join assets using (asset_id)
inner join seasons using (region_id, season, season_year)
where value is not null and (
        line_order = 0 or (asset_id, extreme, season, season_year) in (
            select (asset_id, extreme, season, season_year) from forecast
        )
    )
order by all
