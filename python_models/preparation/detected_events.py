from typing import Any

from gridpeak.execution.steps import detection, runner


def model(dbt: Any, session: Any) -> Any:
    settings = runner.read_settings(dbt.ref("stg_settings")).detection
    sources = detection.Sources(
        subjects=dbt.ref("detection_subjects"),
        demand=dbt.ref("demand_parts"),
        half_hours=dbt.ref("half_hours"),
        calendar=dbt.ref("calendar_days"),
        weather=dbt.ref("weather_days"),
        known_changes=dbt.ref("known_change_days"),
    )
    return detection.detect_events(sources, settings)
