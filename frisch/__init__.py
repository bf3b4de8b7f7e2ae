"""A calculator for development planners."""

__version__ = "0.1.0"
