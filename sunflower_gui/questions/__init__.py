"""The side panel's answers to a schedule, a ranking and an arbitrage."""
