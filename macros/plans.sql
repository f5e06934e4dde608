{# The share of a plan that is in force on a day. It rises in equal steps, on its first day and each anniversary. #}
{% macro uptake(plan, day) -%}
    if(
        {{ day }} between {{ plan }}.starts_on and coalesce({{ plan }}.ends_on, date '9999-01-01'),
        least((date_sub('year', {{ plan }}.starts_on, {{ day }}) + 1) / {{ plan }}.uptake_years, 1),
        0
    )
{%- endmacro %}


{# The days on which that share changes, as a list. #}
{% macro uptake_days(plan) -%}
    list_distinct(list_append(
        list_transform(range({{ plan }}.uptake_years), lambda years: ({{ plan }}.starts_on + to_years(years))::date),
        {{ plan }}.ends_on + 1
    ))
{%- endmacro %}


{# A row for each end of a plan: end_id gains end_mw. A block load has one end, and a transfer two. #}
{% macro plan_ends(plans) -%}
    select * from (
        select
            *,
            unnest([asset_id, from_asset_id]) as end_id,
            unnest([change_mw, -change_mw]) as end_mw
        from {{ plans }}
    ) as ends
    where end_id is not null
{%- endmacro %}


{#
    What transfers and losses of load do to a method's forecast. `own` is that forecast without plans or large
    customers (own_mw), for each asset_id, scenario, season, season_year, extreme, basis and poe.

    A moved load is a share of the asset that it comes from: its MW over that asset's POE50 maximum in the season when
    it moves. It keeps that share in every later year, at every POE and at the minimum. An asset above either end sees
    the load as it is at the region's peak, so a move between two of its children is nothing to it.
#}
{% macro moved_loads(own, is_weighted) -%}
    {%- set keys = 'scenario, season, season_year, extreme, basis, poe' -%}
    with loads as (
        select
            asset_id,
            {{ keys }},
            'own' as source,
            own_mw as load_mw,
            max(own_mw) filter (basis = 'coincident')
                over (partition by asset_id, scenario, season, season_year, extreme, poe) as coincident_mw
        from {{ own }}
        union all by name
        select
            asset_id,
            scenario,
            season,
            season_year,
            extreme,
            basis,
            unnest({{ setting('poe_levels') }}) as poe,
            'large_customers' as source,
            industrial_loads_mw as load_mw
        from {{ ref('large_customer_loads') }}
    ),

    sizes as (
        select
            parcels.*,
            parcels.size_mw / greatest(loads.load_mw, 1e-9) as asked_share
        from {{ ref('load_parcels') }} as parcels
        inner join loads
            on parcels.origin_id = loads.asset_id and parcels.source = loads.source
                and parcels.scenario = loads.scenario and parcels.season = loads.season
                and parcels.sized_in <= loads.season_year
        where parcels.is_weighted = {{ is_weighted }}
            and loads.extreme = 'max' and loads.basis = 'non_coincident' and loads.poe = 50
        qualify row_number() over (partition by parcels.parcel_id order by loads.season_year) = 1
    ),

    -- An asset cannot give more than it has.
    shares as (
        select
            parcel_id,
            asked_share / greatest(sum(asked_share) over (partition by scenario, season, starts_on, origin_id, source), 1)
                as share
        from sizes
    ),

    changes as (
        select
            * exclude (member_id, direction),
            sum(direction) as direction
        from {{ ref('season_changes') }}
        cross join (select unnest({{ setting('poe_levels') }}) as poe) as levels
        where is_weighted = {{ is_weighted }} and source in ('own', 'large_customers')
        group by all
        having sum(direction) != 0
    ),

    amounts as (
        select
            changes.*,
            host.load_mw as host_mw,
            changes.direction * coalesce(shares.share * if(
                extreme = 'max' and basis = 'non_coincident' and host.coincident_mw > 0
                and changes.asset_id not in (changes.origin_id, coalesce(changes.holder_id, changes.origin_id)),
                least(origin.load_mw, origin.coincident_mw * host.load_mw / host.coincident_mw),
                origin.load_mw
            ), changes.drawn_mw) as change_mw
        from changes
        left join shares using (parcel_id)
        left join (select * rename (asset_id as origin_id) from loads) as origin using (origin_id, source, {{ keys }})
        left join (select * exclude (source) from loads where source = 'own') as host using (asset_id, {{ keys }})
    ),

    -- A loss takes an asset down to nothing at most, and so makes no reverse flow.
    limited as (
        select
            *,
            -sum(change_mw) filter (source = 'own' and direction < 0)
                over (partition by asset_id, {{ keys }}) as lost_mw,
            if(source = 'own' and direction < 0 and host_mw >= 0 and lost_mw > host_mw, host_mw / lost_mw, 1) as kept
        from amounts
    )

    select
        asset_id,
        {{ keys }},
        coalesce(sum(change_mw * kept) filter (holder_id is not null), 0) as transfers_mw,
        coalesce(sum(change_mw * kept) filter (holder_id is null), 0) as losses_mw
    from limited
    group by all
{%- endmacro %}
