"""Tables, study files, links and presets."""
