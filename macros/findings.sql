{# Names a finding by its kind and start. The check digits tell an id that gridpeak once gave from a mistyped one. #}
{% macro finding_id(asset_id, kind, starts_at) -%}
    {%- set name = kind ~ " || '-' || strftime(" ~ starts_at ~ ", '%Y%m%dT%H%M')" -%}
    {{ name }} || '-' || left(md5({{ asset_id }} || {{ name }}), 4)
{%- endmacro %}


{#
    The rows of `findings` (asset_id, kind, starts_at, ends_at) with an id and the forecaster's verdict.
    New data can move a finding's start or change its kind, so a verdict goes to the nearest one at its time.
#}
{% macro with_verdicts(findings, is_screening) -%}
    select
        {{ finding_id('findings.asset_id', 'findings.kind', 'findings.starts_at') }} as finding_id,
        findings.*,
        matches.verdict,
        matches.override_id,
        matches.reason as override_reason
    from {{ findings }} as findings
    left join (
        select * from (
            select
                verdicts.*,
                nearby.kind as matched_kind,
                nearby.starts_at as matched_at
            from {{ ref('finding_verdicts') }} as verdicts
            inner join {{ findings }} as nearby using (asset_id)
            -- A verdict on a spike or on switching holds if the same readings are screened as a catch-up.
            where verdicts.is_genuine and (
                    verdicts.is_screening = {{ is_screening }}
                    or (nearby.kind = 'catch_up' and verdicts.kind in ('spike', 'switching')
                        and abs(epoch(verdicts.starts_at - nearby.starts_at)) <= 3600)
                )
                and verdicts.starts_at - nearby.starts_at between -{{ _slack('nearby') }}
                and nearby.ends_at - nearby.starts_at + {{ _slack('nearby') }}
                and (
                    verdicts.kind = nearby.kind
                    or (verdicts.kind like '%_step' and nearby.kind like '%_step')
                    or (not verdicts.is_screening and abs(epoch(verdicts.starts_at - nearby.starts_at)) <= 86400)
                )
                and (verdicts.kind != 'spike' or nearby.ends_at - nearby.starts_at < interval 2 hour)
            qualify row_number() over (
                partition by verdicts.override_id
                order by abs(epoch(verdicts.starts_at - nearby.starts_at)), verdicts.kind != nearby.kind
            ) = 1
        )
        qualify row_number() over (partition by asset_id, matched_kind, matched_at order by override_id desc) = 1
    ) as matches
        on findings.asset_id = matches.asset_id
        and findings.kind = matches.matched_kind
        and findings.starts_at = matches.matched_at
{%- endmacro %}


{% macro _slack(finding) -%}
    (case
        when {{ finding }}.kind like '%_step' then interval 30 day
        else least(interval 30 day, interval 1 hour + ({{ finding }}.ends_at - {{ finding }}.starts_at) / 2)
    end)
{%- endmacro %}


{# Each kind of obviously bad reading and the model that finds it, the first taking precedence. #}
{% macro screening_rules() -%}
    {{ return({
        'scale_error': 'scale_errors',
        'zero_for_missing': 'false_zeros',
        'catch_up': 'catch_ups',
        'flat_line': 'flat_lines',
        'repeated_day': 'repeated_days'
    }) }}
{%- endmacro %}


{# A reference for a view that is published: without the database, so that the file opens under any name. #}
{% macro published_ref(name) -%}
    {{ ref(name).include(database=false) }}
{%- endmacro %}
