"""From a section to its collapse: joins elements, curves and the solver."""
