"""Reading thickness measurements: our own table, the IACS forms, and the gauging map."""
