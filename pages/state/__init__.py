"""Each user's studies and address bar, and the results that users share."""
