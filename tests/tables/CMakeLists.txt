tmsim_c_test(tables_levels levels.c)
tmsim_c_test(tables_i2c i2c.c)
tmsim_python_test(tables_one_result one_result.py)
tmsim_python_test(tables_sigrok_csv sigrok_csv.py)
