select * from marts.input_validation
order by rows_failed desc, input_kind asc, check_name asc
