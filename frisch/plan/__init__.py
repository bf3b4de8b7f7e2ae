"""The planner's economy: its data, its sheets and the checks that they are consistent."""
