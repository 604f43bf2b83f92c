"""From published series to quarterly indicators: chain, splice, aggregate, adjust, split."""
