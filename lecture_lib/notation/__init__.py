"""How the course reads and writes: language, units, typed values, formulas."""
