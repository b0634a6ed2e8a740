"""Bulgarian morphology in both directions."""
