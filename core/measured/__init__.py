"""From a user's table of measurements to results and study inputs."""
