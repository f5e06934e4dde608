select
    asset_id,
    models.series,
    models.period,
    array_to_string(stations.source_ids, ', ') as station_ids,
    models.months::integer as months,
    array_to_string(models.terms, ' + ') as formula,
    round(models.cross_validated_error, 5) as cross_validated_error,
    round(models.mean_error, 5) as mean_error,
    round(models.level_mw, 4) as level_mw,
    round(models.lift_mw, 4) as lift_mw,
    round(models.cooling_share, 5) as cooling_share,
    round(models.heating_share, 5) as heating_share,
    round(models.persistence, 4) as persistence,
    models.driver_effects
from {{ ref('hh_models') }} as models
inner join {{ ref('hh_stations') }} as stations using (asset_id)
where {{ is_published("'half_hourly'") }}
order by all
