-- A sign-off names the peaks that were signed. It holds while each of those that is still forecast has hardly moved.
with overrides as (
    select * from {{ ref('stg_overrides') }}
),

peaks as (
    select * from {{ ref('headline_peaks') }}
),

years as (
    select distinct
        asset_id,
        season_year,
        year_peak_mw
    from peaks
    where is_whole_year
),

signed as (
    select
        override_id,
        asset_id,
        unnest(regexp_extract_all(value, '(\d{4})=(\S+)', 1))::integer as season_year,
        unnest(regexp_extract_all(value, '(\d{4})=(\S+)', 2))::double as signed_mw
    from overrides
    where override = 'sign_off'
),

largest_moves as (
    select
        signed.override_id,
        season_year,
        signed.signed_mw,
        round(years.year_peak_mw - signed.signed_mw, 4) as moved_mw,
        -- The report gives the peaks to two decimals.
        greatest(abs(moved_mw) - 0.005, 0) / greatest(abs(signed.signed_mw), 0.01) as moved_share
    from signed
    inner join years using (asset_id, season_year)
    qualify row_number() over (partition by signed.override_id order by moved_share desc, season_year asc) = 1
)

select
    overrides.*,
    largest_moves.* exclude (override_id),
    if(
        coalesce(
            largest_moves.moved_share <= {{ setting('planning.sign_off_share') }},
            lower(overrides.value) = 'no forecast' and overrides.asset_id not in (select asset_id from years)
        ), 'applied', 'lapsed'
    ) as status
from overrides
left join largest_moves using (override_id)
where overrides.override = 'sign_off'
