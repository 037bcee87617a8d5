"""Describes and calls Python functions for smilecheck, which does all binding and judging."""
