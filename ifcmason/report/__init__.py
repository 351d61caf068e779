"""One Result to each format. Calculates nothing."""
