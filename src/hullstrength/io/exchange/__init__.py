"""Sections from and to other programs: scantling tables, DXF and OCX."""
