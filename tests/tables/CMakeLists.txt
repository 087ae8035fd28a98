tmsim_c_test(tables_levels levels.c)
tmsim_c_test(tables_i2c i2c.c)
