"""Gates that depend on order, solved as state models and given to the engine as events."""
