-- The planned load that is a number of MW rather than a share of an asset's forecast: block loads, and what moves
-- between assets without meters. new_loads_mw is the part of block_loads_mw that has yet to start.
with season_changes as (
    select * from {{ ref('season_changes') }}
)

select
    asset_id,
    member_id,
    scenario,
    is_weighted,
    season,
    season_year,
    extreme,
    basis,
    sum(if(source = 'block' or holder_id is null, direction * drawn_mw, 0)) as block_loads_mw,
    sum(if(source = 'block' or holder_id is null, 0, direction * drawn_mw)) as transfers_mw,
    sum(if(is_new, drawn_mw, 0)) as new_loads_mw,
    sum(if(is_new, size_mw, 0)) as new_peak_mw
from season_changes
where source in ('block', 'unmetered')
group by all
