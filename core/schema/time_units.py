"""Calendar time, in seconds, for formulas. The names of units are in `core/readers/units.toml`."""

MINUTE, HOUR, DAY = 60.0, 3600.0, 86_400.0
WEEK, YEAR = 7 * DAY, 365.25 * DAY
MONTH = YEAR / 12
