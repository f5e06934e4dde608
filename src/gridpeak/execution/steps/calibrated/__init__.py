"""The calibrated method's jobs: fitting each asset, learning from them all, and simulating each asset and sum."""
