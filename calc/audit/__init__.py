"""The audit of a hand calculation: its slips, its differences from our book, and the wrong inputs behind them."""
