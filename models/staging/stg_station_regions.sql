select * from {{ source('manifest', 'station_regions') }}
