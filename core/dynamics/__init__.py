"""The mill's drive."""
