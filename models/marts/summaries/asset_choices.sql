-- The methods' choices in words. Whatever the forecaster has decided carries the forecaster's own reason.
with connection_point as (
    select
        asset_id,
        'connection_point' as method,
        season,
        unnest([
            {
                'choice': 'Weather station', 'value': station_id, 'decided_by': ['station'],
                'reason': format(
                    'The best balance of fit, distance and length of record; {} seasons are simulated.', weather_years
                )
            },
            {
                'choice': 'Mild days', 'decided_by': ['mild_threshold_c'],
                'value': format('{} {:.1f} °C', if(response = 'cooling', 'below', 'above'), mild_threshold_c),
                'reason': format('Where demand starts to answer to {}.', if(response = 'cooling', 'heat', 'cold'))
            },
            {
                'choice': 'Weather model', 'decided_by': ['weather_variable', 'pooling'],
                'value': if(is_weather_sensitive, weather_variable || ', ' || pooling, 'constant'),
                'reason': format('Weather explains {:.0f}% of the variation within a year.', 100 * weather_r_squared)
            },
            {
                'choice': 'Starting point', 'value': starting_point, 'decided_by': ['starting_point'],
                'reason': case
                    when start_basis = 'planned' then 'It has no history, only planned load.'
                    when start_basis = 'scaled_from_peers' then 'Too new to normalise, so scaled from other assets.'
                    when starting_point = 'line' then format('The trend''s value in {}.', start_year)
                    else format('The normalised value of {}.', start_year)
                end
            },
            {
                'choice': 'Growth', 'value': growth_basis || coalesce(' ' || neighbour_id, ''),
                'decided_by': ['trend', 'growth', 'growth_rate', 'neighbour'],
                'reason': concat_ws(
                    ' ',
                    format('On {} years, the tests prefer the {} trend.', history_years, preferred_trend),
                    format('J-test p = {:.2f}; last-year outlier p = {:.2f}.', j_test_p, outlier_test_p),
                    coalesce('The review found ' || nullif(review_flags, '') || '.', 'It passes review.')
                )
            },
            {
                'choice': 'Diversity factor', 'value': format('{:.3f}', diversity_factor), 'decided_by': []::varchar[],
                'reason': 'The share of its own peak that it drew at the latest system peaks.'
            },
            {
                'choice': 'Power factor', 'value': format('{:.3f} {}', power_factor, power_factor_sense),
                'decided_by': ['power_factor'], 'reason': 'From the ' || replace(power_factor_rule, '_', ' ') || '.'
            }
        ]) as made
    from {{ ref('connection_point_choices') }}
),

overruled as (
    select
        chosen.asset_id,
        chosen.method,
        chosen.season,
        chosen.made['choice'] as choice,
        chosen.made['value'] as value,
        coalesce(
            'Override: ' || string_agg(overrides.reason, '; ' order by overrides.reason), chosen.made['reason']
        ) as reason
    from connection_point as chosen
    left join {{ ref('overrides') }} as overrides
        on chosen.asset_id = overrides.asset_id and coalesce(overrides.season, chosen.season) = chosen.season
            and list_contains(chosen.made['decided_by'], overrides.override)
    where chosen.made['value'] is not null
    group by chosen.asset_id, chosen.method, chosen.season, chosen.made
)

select * from overruled
union all
select
    asset_id,
    'half_hourly' as method,
    null as season,
    'Terms for the ' || period || if(series = 'average', '', ' ' || series || 'imum') as choice,
    formula as value,
    format(
        'The least cross-validated error, {:.1f}%, on {} months with the weather of {}.',
        100 * cross_validated_error, months, station_ids
    ) as reason
from {{ ref('half_hourly_choices') }}
order by all
