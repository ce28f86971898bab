"""Load-shortening curves and panel design formulas: pure functions of arrays."""
