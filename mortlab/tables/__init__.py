"""From rates, probabilities or survivors to a life table."""
