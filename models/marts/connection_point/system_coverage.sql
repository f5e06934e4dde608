select
    region_id,
    season,
    season_year::integer as season_year,
    round(system_mw, 4) as system_mw,
    round(share, 4) as share_of_system,
    if(is_whole_system, 'scaled', 'growth_only') as treatment,
    format('The assets are {:.3g}% of the system forecast, ', 100 * share) || if(
        is_whole_system,
        'so they are scaled to add up to it.',
        'so they take only its growth, and block loads stay as listed.'
    ) as detail
from {{ ref('cp_system_shares') }}
where {{ is_published("'connection_point'") }}
order by all
