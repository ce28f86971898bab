"""Plots, terminal tables and pages."""
