"""The dashboard: one short file a page."""
