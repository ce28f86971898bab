"""DNV-RP-C201 Part 1, October 2002 as amended in October 2008.

N, mm and MPa, with compression positive. The `chapter` modules hold the formulas, in the standard's symbols.
"""
