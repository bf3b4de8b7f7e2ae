"""From a statistical office's tables to a plan: finding the layout, calibration, balancing and aggregation."""
