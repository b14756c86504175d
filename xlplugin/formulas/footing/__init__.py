"""The resistance of rods and counterpoises."""
