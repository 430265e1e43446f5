"""How measured data enters a study."""
