"""Variable elimination: the exact probability of some circuits that have no BDD in reach."""
